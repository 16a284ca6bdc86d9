using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>What only an import from Mattermost may leave out.</summary>
internal static class MattermostOmissions
{
    public static readonly Countable AdminRoles =
        new(count => Phrase.Plural(count, "{0} role of a Mattermost system admin", "{0} roles of Mattermost's system admins"));

    public static readonly Countable ChannelAdmins = new(count => Phrase.Plural(
        count,
        "{0} group's admins, none of whom can manage it here",
        "{0} groups' admins, none of whom can manage them here"));

    public static readonly Countable Permissions =
        new(count => Phrase.Plural(count, "{0} role or permission scheme", "{0} roles and permission schemes"));

    public static readonly Countable SignIns =
        new(count => Phrase.Plural(count, "{0} password or link to a sign-in service", "{0} passwords and links to sign-in services"));

    public static readonly Countable Nicknames =
        new(count => Phrase.Plural(count, "{0} nickname of someone who has a full name", "{0} nicknames of people who have a full name"));

    public static readonly Countable Preferences = new(count => Phrase.Plural(
        count,
        "{0} person's notification and display settings",
        "{0} people's notification and display settings"));

    public static readonly Countable TeamDescriptions =
        new(count => Phrase.Plural(count, "{0} description of a team", "{0} descriptions of teams"));

    public static readonly Countable MissingEmoji = new(count => Phrase.Plural(
        count,
        "{0} custom emoji whose picture the export does not hold",
        "{0} custom emoji whose pictures the export does not hold"));

    public static readonly Countable Icons =
        new(count => Phrase.Plural(count, "{0} icon of a webhook's post", "{0} icons of webhooks' posts"));

    public static readonly Countable PluginParts =
        new(count => Phrase.Plural(count, "{0} plugin's own view of a post", "{0} plugins' own views of posts"));

    public static readonly Countable UnknownLines = new(count => Phrase.Plural(
        count,
        "{0} line of a kind that ChatWeb does not know",
        "{0} lines of a kind that ChatWeb does not know"));

    public static readonly Countable Unnamed =
        new(count => Phrase.Plural(count, "{0} person, channel or emoji without a name", "{0} people, channels and emoji without a name"));
}
