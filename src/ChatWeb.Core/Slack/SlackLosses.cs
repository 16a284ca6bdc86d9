using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Slack;

/// <summary>What a message in Slack's format may hold that ChatWeb does not show.</summary>
internal static class SlackLosses
{
    public static readonly Countable UnknownParts = new(count => Phrase.Plural(
        count,
        "{0} part of a message of a kind that ChatWeb does not know",
        "{0} parts of a message of a kind that ChatWeb does not know"));

    public static readonly Countable Controls =
        new(count => Phrase.Plural(count, "{0} button or menu that an app answered", "{0} buttons and menus that an app answered"));

    public static readonly Countable PrivateNames = new(count => Phrase.Plural(
        count,
        "{0} name of a private channel, which Slack also hid",
        "{0} names of private channels, which Slack also hid"));

    public static readonly Countable UnsafeLinks =
        new(count => Phrase.Plural(count, "{0} address that is not for the web or mail", "{0} addresses that are not for the web or mail"));

    public static readonly Countable LinkPreviews = new(count => Phrase.Plural(count, "{0} preview of a link", "{0} previews of links"));

    public static readonly Countable MissingFiles = new(count => Phrase.Plural(
        count,
        "{0} file whose bytes the export does not hold",
        "{0} files whose bytes the export does not hold"));

    public static readonly Countable SnippetEnds = new(count => Phrase.Plural(
        count,
        "{0} end of a snippet, of which the export holds only the start",
        "{0} ends of snippets, of which the export holds only the start"));

    public static readonly Countable MailAttachments = new(count => Phrase.Plural(
        count,
        "{0} file that was attached to a mailed-in message",
        "{0} files that were attached to a mailed-in message"));
}
