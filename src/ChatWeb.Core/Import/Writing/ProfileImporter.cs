using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Import.Writing;

/// <summary>
/// Keeps an imported account in sync with its source until someone claims it, or an admin gives it an address.
/// After that, only an empty profile is filled.
/// </summary>
internal static class ProfileImporter
{
    public static async Task Sync(Transaction transaction, PersonId person, SourcePerson source)
    {
        var asOf = source.Profile?.AsOf ?? default;
        var (follows, hasProfile, wasDeleted) = await transaction.Find<(bool, bool, bool)>($"""
            select {People.FollowsImportSql("p")} and imported_as_of <= @asOf, exists (select from profiles where person_id = p.id),
                imported_as_deleted
            from people p where id = @person for no key update
            """, new { person, asOf });
        if (source.Profile is { } profile && (follows || !hasProfile))
            await Describe(transaction, person, profile);
        // Being missing from an export changes nothing about a person.
        if (!follows || (hasProfile && source.Profile is null))
            return;
        // Applies only what changed in the source, so an admin's changes are kept.
        await transaction.Run("""
            update people set imported_email = coalesce(@Email, imported_email), is_guest = is_guest or @IsGuest and not imported_as_guest,
                imported_as_guest = @IsGuest, imported_as_deleted = @IsDeactivated, imported_as_of = @asOf
            where id = @person
            """, new { person, source.Email, source.IsGuest, source.IsDeactivated, asOf });
        if (source is { IsDeactivated: true, IsBot: false } && !wasDeleted)
            await Deactivation.Set(transaction, by: null, person, deactivated: true);
    }

    private static Task Describe(Transaction transaction, PersonId person, SourceProfile profile)
    {
        static string Line(string text) => UserInput.Shorten(text, Limits.MaxNameLength - 1);
        return ProfileEditor.Change(transaction, """
            update profiles set title = @title, status = @status, status_until = @until where person_id = @person;
            update people set time_zone = @zone, is_zone_automatic = true where id = @person and time_zone is null
            """, new
        {
            person,
            title = Line(profile.Title),
            status = Line(profile.Status),
            until = profile.StatusUntil?.Value,
            zone = TimeZones.Find(profile.TimeZone)?.Id,
        });
    }
}
