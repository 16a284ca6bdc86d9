using ChatWeb.Core.Text;

namespace ChatWeb.Core.Slack;

/// <summary>What a message in Slack's format may hold that ChatWeb does not show.</summary>
internal static class SlackLosses
{
    public static readonly Noun UnknownParts =
        new("part of a message of a kind that ChatWeb does not know", "parts of a message of a kind that ChatWeb does not know");

    public static readonly Noun Controls = new("button or menu that an app answered", "buttons and menus that an app answered");

    public static readonly Noun PrivateNames =
        new("name of a private channel, which Slack also hid", "names of private channels, which Slack also hid");

    public static readonly Noun UnsafeLinks = new("address that is not for the web or mail", "addresses that are not for the web or mail");

    public static readonly Noun LinkPreviews = new("preview of a link", "previews of links");

    public static readonly Noun MissingFiles =
        new("file whose bytes the export does not hold", "files whose bytes the export does not hold");

    public static readonly Noun SnippetEnds =
        new("end of a snippet, of which the export holds only the start", "ends of snippets, of which the export holds only the start");

    public static readonly Noun MailAttachments =
        new("file that was attached to a mailed-in message", "files that were attached to a mailed-in message");
}
