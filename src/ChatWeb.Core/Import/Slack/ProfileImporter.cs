using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Import.Slack;

/// <summary>
/// Keeps an imported account in sync with Slack until someone claims it, or an admin gives it an address.
/// After that, only an empty profile is filled.
/// </summary>
internal static class ProfileImporter
{
    public static async Task Sync(Transaction transaction, PersonId person, SlackUser user, string? email)
    {
        var asOf = SlackTime.Parse(user.Entry["updated"].Text) ?? default;
        var (follows, hasProfile, wasDeleted) = await transaction.Find<(bool, bool, bool)>($"""
            select {People.FollowsImportSql("p")} and imported_as_of <= @asOf, exists (select from profiles where person_id = p.id),
                imported_as_deleted
            from people p where id = @person for no key update
            """, new { person, asOf });
        if (user.Entry.Exists && (follows || !hasProfile))
            await Describe(transaction, person, user.Entry);
        // Being missing from an export changes nothing about a person.
        if (!follows || (hasProfile && !user.Entry.Exists))
            return;
        // Applies only what changed in Slack, so an admin's changes are kept.
        await transaction.Run("""
            update people set imported_email = coalesce(@email, imported_email), is_guest = is_guest or @IsGuest and not imported_as_guest,
                imported_as_guest = @IsGuest, imported_as_deleted = @IsDeactivated, imported_as_of = @asOf
            where id = @person
            """, new { person, email, user.IsGuest, user.IsDeactivated, asOf });
        if (user is { IsDeactivated: true, IsBot: false } && !wasDeleted)
            await Deactivation.Set(transaction, by: null, person, deactivated: true);
    }

    private static Task Describe(Transaction transaction, PersonId person, LooseJson user)
    {
        var profile = user["profile"];
        static string Line(string text) => UserInput.Shorten(text, Limits.MaxNameLength - 1);
        return ProfileEditor.Change(transaction, """
            update profiles set title = @title, status = @status, status_until = @until where person_id = @person;
            update people set time_zone = @zone, is_zone_automatic = true where id = @person and time_zone is null
            """, new
        {
            person,
            title = Line(profile["title"].Raw),
            status = Line($"{MrkdwnConverter.WithEmoji(profile["status_emoji"].Raw)} {profile["status_text"].Raw}"),
            until = SlackTime.Parse(profile["status_expiration"].Text)?.Value,
            zone = TimeZones.Find(user["tz"].Text)?.Id,
        });
    }
}
