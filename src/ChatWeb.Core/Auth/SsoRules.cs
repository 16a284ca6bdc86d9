using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

/// <summary>Who may enter by single sign-on. An empty list sets no limit.</summary>
/// <param name="IsSsoOnly">Whether passwords and passkeys are off, so that the provider alone decides who gets in.</param>
internal sealed record SsoRules(string? Authority, bool IsSsoOnly, string[] Domains, string[] Groups, string? AdminGroup)
{
    /// <summary>SQL for the people who are linked to today's provider. It takes <c>@Authority</c>.</summary>
    public const string LinkedSql = "select person_id from sign_ons where rtrim(issuer, '/') = rtrim(@Authority, '/')";

    /// <returns>Null if there is no admins' group, or their groups are unknown.</returns>
    public bool? MakesAdmin(ExternalIdentity identity) => AdminGroup is null ? null : identity.Groups?.Contains(AdminGroup);

    public void EnsureAllowed(ExternalIdentity identity)
    {
        if (Domains is [_, ..] && identity.Email is null)
        {
            throw identity.EmailDoubt == EmailDoubt.PersonalAccount
                ? Refusal.Forbidden("That is a personal Google account. Sign on with one that your organisation manages.")
                    .WithCode("PersonalAccount")
                : Refusal.Forbidden("This site admits people by their e-mail address, and the provider has not verified yours.")
                    .WithCode("EmailNotVerified");
        }
        if (Domains is [_, ..] && identity.Email!.Split('@')[1] is var domain && !Domains.Select(EmailAddresses.ToAscii).Contains(domain))
        {
            throw Refusal.Forbidden($"Addresses at {domain} are not admitted here. Sign on with another account, or ask an admin.")
                .WithCode("DomainNotAllowed", new { domain });
        }
        if (Groups is [_, ..] && identity.Groups is null)
        {
            throw Refusal.Forbidden("This site admits people by their groups, and you are in too many for the provider to list. " +
                "Ask an admin to have it send only the groups that are assigned to this app.").WithCode("GroupsUnknown");
        }
        if (Groups is [_, ..] && !identity.Groups!.Intersect(Groups).Any() && MakesAdmin(identity) != true)
        {
            throw Refusal.Forbidden("The provider does not list you in a group that is admitted here. Ask an admin.")
                .WithCode("GroupNotAllowed");
        }
    }

    public void EnsureNotSsoOnly()
    {
        if (IsSsoOnly)
            throw Refusal.Forbidden("Passwords and passkeys are off on this site. Use single sign-on.");
    }
}
