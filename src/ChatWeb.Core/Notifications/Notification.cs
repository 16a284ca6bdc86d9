using System.Globalization;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Notifications;

/// <summary>A message that notifies one person.</summary>
/// <param name="Stamp">The stamp of the send or edit that caused it. For a reminder, its time.</param>
/// <param name="ChatName">The name of its chat. Null in a direct chat of two, which goes by the sender.</param>
/// <param name="IsUnsent">Whether it is the reminder that tells of a scheduled message which was not sent.</param>
internal sealed record Notification(NotificationText Text, Stamp Stamp, string? ChatName, bool IsReminder = false, bool IsUnsent = false)
{
    /// <summary>Whether it is a reminder, mentions the person or has one of their keywords. A shortened list keeps these.</summary>
    public bool IsImportant { get; init; }

    public string? ChatName { get => field is null ? null : Chat.TitleOf(field); } = ChatName;

    public Message Message => Text.Message;

    public string Path => $"/chats/{Message.ChatId}/messages/{Message.Id}";

    public Phrase Origin => ChatName is null ? Phrase.Verbatim(Message.SenderName) : $"{Message.SenderName} in {ChatName}";

    public Phrase Title => this switch
    {
        { IsUnsent: true } => "A scheduled message was not sent",
        { IsReminder: true } => $"Reminder: {Origin}",
        { Message.Placement: Placement.Thread } => $"{Origin}, in a thread",
        _ => Origin,
    };
}

/// <summary>A message as plain text. It is read once for all whom it notifies.</summary>
internal sealed class NotificationText(Message message)
{
    private readonly Lazy<Phrase> plain = new(() => Write(message));
    private readonly Lazy<List<string>> folded = new(() => SearchableText.Of(message).Folded());

    public Message Message => message;

    public bool HasAny(string[] keywords) => keywords.Select(Keywords.TermOf).Any(term => folded.Value.Exists(term.IsIn));

    public string Start(int maxLength) => Cut($"{plain.Value}", maxLength);

    /// <summary>Counts UTF-16 units, since one visible character can have any number. It cuts between those where it can.</summary>
    public static string Cut(string text, int maxLength)
    {
        if (text.Length <= maxLength)
            return text;
        var end = 0;
        while (end + StringInfo.GetNextTextElementLength(text, end) is var next && next < maxLength)
            end = next;
        return UserInput.Repair(text[..(end > 0 ? end : maxLength - 1)]).TrimEnd() + "…";
    }

    private static Phrase Write(Message message)
    {
        static string Marked(TextRun run) =>
            run.IsBlank ? run.Text : run.IsStruck ? $"~{run.Text}~" : run.IsQuoted ? $"“{run.Text}”" : run.Text;

        if (message.Deleted)
            return Message.Tombstone;
        var runs = message.ReadText().Plain(message.Mentions).Select(run => run with { IsUrl = false });
        var text = string.Concat(TextRun.Join(runs).Select(Marked)).Trim();
        text = message.FileNames is { } files ? $"{text}\n📎 {files}".TrimStart() : text;
        return text == "" ? Message.OnlyShared : Phrase.Verbatim(text);
    }
}
