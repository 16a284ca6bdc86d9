using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>The users and bots of an export, by username.</summary>
internal sealed class MattermostPeople(MattermostArchive files, MattermostEmoji emoji)
{
    private static readonly string[] PreferenceFields = ["notify_props", "theme", "military_time", "email_interval", "message_display"];

    private readonly Dictionary<string, SourcePerson> listed = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyCollection<SourcePerson> Listed => listed.Values;

    public static bool HasRole(LooseJson roles, string role) => roles.Raw.Split(' ').Contains(role);

    /// <param name="asOf">When the export was made, or zero.</param>
    public void Add(string username, LooseJson user, bool isBot, Stamp asOf)
    {
        // A bot can have a user's line too.
        if (listed.GetValueOrDefault(username) is { IsBot: true })
            return;
        var fullName = $"{user["first_name"].Raw} {user["last_name"].Raw}".Trim();
        var (email, picture) = (isBot ? null : EmailAddresses.TryParse(user["email"].Text), files.Find(user["profile_image"]));
        (bool IsSo, Countable What)[] omissions =
        [
            (HasRole(user["roles"], "system_admin"), MattermostOmissions.AdminRoles),
            (user["password"].Or(user["auth_service"]).Text is not null, MattermostOmissions.SignIns),
            (fullName != "" && user["nickname"].Text is not null, MattermostOmissions.Nicknames),
            (PreferenceFields.Any(name => user[name].Exists), MattermostOmissions.Preferences),
            (!isBot && email is null && user["email"].Text is not null, Omissions.UnusableEmails),
            (picture is null && user["profile_image"].Text is not null, Omissions.MissingPictures),
        ];
        var name = UserInput.ExternalName(fullName != "" ? fullName : user["display_name"].Or(user["nickname"]).Text) ?? username;
        listed[username] = new(MattermostIds.Person(username), username, name, isBot, HasRole(user["roles"], "system_guest"))
        {
            IsDeactivated = MattermostIds.Time(user["delete_at"]) is not null,
            Email = email,
            Profile = ProfileOf(user, user["custom_status"], asOf),
            Picture = picture,
            Omissions = [.. omissions.Where(each => each.IsSo).Select(each => each.What)],
        };
    }

    /// <summary>Someone whom no line describes may be from anywhere, and so is a guest.</summary>
    public SourcePerson Of(string username) =>
        listed.GetValueOrDefault(username) ?? new(MattermostIds.Person(username), username, username, IsBot: false, IsGuest: true);

    /// <summary>A webhook posts in the name of the user who made it, and shows another.</summary>
    public SourcePerson AuthorOf(LooseJson post)
    {
        var props = post["props"];
        if (!props["from_webhook"].IsTrue)
            return Of(post["user"].Raw);
        var name = UserInput.ExternalName(props["override_username"].Or(props["webhook_display_name"]).Text);
        return name is null && Of(post["user"].Raw) is { IsBot: true } bot
            ? bot
            : new(MattermostIds.Webhook(name ?? ""), $"{name ?? "webhook"}-bot", name ?? "Webhook", IsBot: true, IsGuest: false);
    }

    private SourceProfile ProfileOf(LooseJson user, LooseJson status, Stamp asOf) => new(
        user["position"].Or(user["description"]).Raw,
        $"{(status["emoji"].Text is { } name ? emoji.Of(name) : "")} {status["text"].Raw}",
        DateTimeOffset.TryParse(status["expires_at"].Raw, out var until) && until > DateTimeOffset.UnixEpoch ? Stamp.At(until) : null,
        TimeZone: null, asOf);
}
