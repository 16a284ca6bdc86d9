using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

internal enum Role { Guest, Member, Admin }

internal static class RoleLabels
{
    public static Phrase Label(this Role role) => role switch
    {
        Role.Guest => Phrase.WithContext("a role", "Guest"),
        Role.Member => Phrase.WithContext("a role", "Member"),
        _ => Phrase.WithContext("a role", "Admin"),
    };
}

internal enum Theme { System, Light, Dark }

/// <param name="HasTwoFactor">Whether they have an authenticator app (TOTP) or a passkey.</param>
/// <param name="Revision">Rises with every change to the person, their memberships or their read marks.</param>
/// <param name="ListRevision">Rises when they rearrange their chat list. Zero if they never have.</param>
internal sealed record Person(
    PersonId Id, string Username, string Name, bool IsAdmin, bool IsGuest, bool IsBot, bool IsDeactivated, bool IsErased,
    bool HasPassword, bool HasTwoFactor, long Revision, Theme Theme, bool EnterSends, string? TimeZone, bool IsZoneAutomatic,
    long ListRevision, bool HidesPresence, bool IsHeld, string? Language, string? BrowserLanguage, bool UsesLdap)
{
    /// <summary>Stands for the directory in sign_ons, whatever its URL.</summary>
    public const string LdapIssuer = "ldap";

    public const string Columns = $"""
        p.id, p.username, p.name, p.is_admin, p.is_guest, p.is_bot, p.is_deactivated, p.is_erased,
        p.password_hash is not null as has_password, p.has_second_factor as has_two_factor, p.revision, p.theme, p.enter_sends, p.time_zone,
        p.is_zone_automatic, p.list_revision, p.hides_presence, p.is_held, p.language, p.browser_language,
        exists (select from sign_ons where person_id = p.id and issuer = '{LdapIssuer}') as uses_ldap
        """;

    public Role Role => IsAdmin ? Role.Admin : IsGuest ? Role.Guest : Role.Member;

    /// <summary>Whether a password alone lets them in, here or by the directory.</summary>
    public bool LacksSecondFactor => (HasPassword || UsesLdap) && !HasTwoFactor;

    /// <summary>Null while their time zone follows their browser.</summary>
    public string? ChosenZone => IsZoneAutomatic ? null : TimeZone;

    /// <summary>The text that a list's filter is matched against.</summary>
    public string NameAndUsername => $"{Name} @{Username}";

    public void EnsureNotGuest(Phrase otherwise)
    {
        if (IsGuest)
            throw Refusal.Forbidden(otherwise);
    }
}

/// <summary>The fields needed to show or mention a person.</summary>
/// <param name="Username">In a mention, the username as it was written. It may have changed since.</param>
internal sealed record NamedPerson(PersonId Id, string Username, string Name);
