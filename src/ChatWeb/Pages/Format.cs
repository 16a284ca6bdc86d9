using System.Globalization;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Pages.Shared;
using Microsoft.AspNetCore.Html;

namespace ChatWeb.Pages;

/// <summary>How pages write numbers and names.</summary>
internal static class Format
{
    private const int Hues = 8;

    public static string Unread(long count) => count < ChatList.MaxUnreadShown ? $"{count}" : $"{ChatList.MaxUnreadShown - 1}+";

    public static Phrase Number(long number) => $"{number:N0}";

    public static Phrase Range(PagedList list) => $"{list.First:N0}–{list.Last:N0} of {list.Total:N0}";

    /// <summary>For a time that a person gave in their own zone, which need not be their browser's.</summary>
    public static Phrase InZone(Stamp stamp, TimeZoneInfo zone) => $"{Dates.WeekdayDateAndTime(zone.LocalTime(stamp.Time))} ({zone.Id})";

    public static Phrase Kind(ChatKind kind) => kind switch
    {
        ChatKind.Direct => "Direct chat",
        ChatKind.Private => "Private group",
        _ => Phrase.WithContext("a kind of group", "Open group"),
    };

    /// <summary>An aria-label that says more than its control shows. Speech input needs the shown words in it, in any language.</summary>
    public static string Spoken(object shown, object whole) =>
        $"{whole}".Contains($"{shown}", StringComparison.OrdinalIgnoreCase) ? $"{whole}" : $"{shown}: {whole}";

    /// <summary>What a key is marked with.</summary>
    public static Phrase Key(string key) => key switch
    {
        "Ctrl" => Phrase.WithContext("the key", "Ctrl"),
        "Shift" => Phrase.WithContext("the key", "Shift"),
        "Enter" => Phrase.WithContext("the key", "Enter"),
        _ => Phrase.Verbatim(key),
    };

    public static HtmlString Runs(IEnumerable<TextRun> runs) => new(HtmlWriter.Write(runs));

    public static HtmlString Topic(Chat chat) => new(HtmlWriter.WithLinks(chat.Topic));

    /// <summary>For someone who is not in the chat, to whom a direct chat has no name.</summary>
    public static Phrase ChatName(string name) => name == "" ? "a direct chat" : Phrase.Verbatim(name);

    public static IHtmlContent Sentence(AuditDescription description) => new Localizer().Html(description.Sentence);

    /// <summary>For an empty alt, w3m would show the file's name.</summary>
    public static IHtmlContent Avatar(BasePath basePath, PersonId person, string name) => new HtmlContentBuilder().AppendFormat(
        """<span class="avatar" data-hue="{0}" data-label="{1}" aria-hidden="true">"""
        + """<img src="{2}/people/{3}/picture" alt=" " loading="lazy"></span>""",
        Hue(person), Initial(name), basePath, person);

    public static IHtmlContent Emoji(BasePath basePath, string text, bool isCustom) =>
        isCustom ? new HtmlString(HtmlWriter.CustomEmoji($"{basePath}", text)) : new HtmlContentBuilder().Append(text);

    /// <summary>All that styles and script tell messages apart by.</summary>
    public static string Classes(Message message) => string.Concat(
        "message",
        message.Deleted ? " deleted" : "",
        message.IsGone ? " gone" : "",
        message.Placement == Placement.Thread ? " in-thread" : "",
        message.Reactions is [] ? "" : " reacted",
        message.IsPinned ? " pinned" : "");

    public static string Initial(string name) => StringInfo.GetNextTextElement(name).ToUpperInvariant();

    public static long Hue(PersonId person) => person.Value % Hues;
}
