using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>What only an import from Slack may leave out.</summary>
internal static class SlackOmissions
{
    public static readonly Noun Unidentified =
        new("person or chat that is listed without an id", "people and chats that are listed without an id");

    public static readonly Noun AdminRoles = new("role of a Slack admin", "roles of Slack's admins");

    public static readonly Noun ProfileFields =
        new("phone number or custom fields of a profile", "phone numbers and custom fields of profiles");

    public static readonly Noun Creators = new("creator of a group that all members manage", "creators of groups that all members manage");

    public static readonly Noun Pins =
        new("pin of a message that the export does not hold", "pins of messages that the export does not hold");

    public static readonly Noun Quotes = new("quote of a shared message", "quotes of shared messages");

    public static readonly Noun Voters = new("list of the voters of a poll, which was closed", "voters of polls, which were closed");

    public static readonly Noun FileConversations =
        new("thread of comments on a canvas or a list", "threads of comments on canvases and lists");
}
