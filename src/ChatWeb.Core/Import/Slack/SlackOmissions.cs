using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import.Slack;

/// <summary>What only an import from Slack may leave out.</summary>
internal static class SlackOmissions
{
    public static readonly Countable Unidentified = new(count => Phrase.Plural(
        count,
        "{0} person or chat that is listed without an id",
        "{0} people and chats that are listed without an id"));

    public static readonly Countable AdminRoles =
        new(count => Phrase.Plural(count, "{0} role of a Slack admin", "{0} roles of Slack's admins"));

    public static readonly Countable ProfileFields = new(count => Phrase.Plural(
        count,
        "{0} phone number or custom fields of a profile",
        "{0} phone numbers and custom fields of profiles"));

    public static readonly Countable Creators = new(count => Phrase.Plural(
        count,
        "{0} creator of a group that all members manage",
        "{0} creators of groups that all members manage"));

    public static readonly Countable Pins = new(count => Phrase.Plural(
        count,
        "{0} pin of a message that the export does not hold",
        "{0} pins of messages that the export does not hold"));

    public static readonly Countable Quotes =
        new(count => Phrase.Plural(count, "{0} quote of a shared message", "{0} quotes of shared messages"));

    public static readonly Countable Voters =
        new(count => Phrase.Plural(count, "{0} list of the voters of a poll, which was closed", "{0} voters of polls, which were closed"));

    public static readonly Countable FileConversations =
        new(count => Phrase.Plural(count, "{0} thread of comments on a canvas or a list", "{0} threads of comments on canvases and lists"));
}
