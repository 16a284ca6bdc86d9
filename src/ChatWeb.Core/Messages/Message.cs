using System.Text.Json.Serialization;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Where a message shows. A quoting reply is in the chat, and Both is a thread's reply that was also sent there.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Placement>))]
internal enum Placement { Chat, Thread, Both }

internal static class Placements
{
    public static Placement Of(bool inThread, bool alsoInChat) =>
        !inThread ? Placement.Chat : alsoInChat ? Placement.Both : Placement.Thread;
}

/// <param name="People">Those who wrote the last replies, the latest first.</param>
internal sealed record ThreadSummary(long Replies, Stamp Last, Replier[] People)
{
    public const int MaxRepliesScanned = 50;
}

internal sealed record Replier(PersonId Id, string Name);

/// <summary>A message's current state, with all that it takes to show it. Nothing here depends on the viewer.</summary>
/// <param name="Created">Its place in the chat.</param>
/// <param name="Changed">The stamp of the last change to anything in this record.</param>
/// <param name="CustomEmoji">The custom emoji that its text or its reactions may use.</param>
/// <param name="ThreadId">The message that this reply's chain starts from.</param>
internal sealed record Message(
    MessageId Id, ChatId ChatId, PersonId SenderId, string SenderName, bool FromBot, Stamp Created, Stamp Changed,
    string Content, TextFormat Format, string? ClientId, bool Edited, bool Deleted, MessageId? ReplyTo, MessageId? ThreadId,
    Placement Placement, ThreadSummary? Thread, Excerpt.Source? Quote, NamedPerson[] Mentions, string[] CustomEmoji, GroupLink[] Groups,
    string[] Teams, MessageParts Parts)
{
    /// <summary>What shows in place of one that was deleted.</summary>
    public static readonly Phrase Tombstone = "This message was deleted.";

    /// <summary>What a line of text says for one that has neither text nor files.</summary>
    public static readonly Phrase OnlyShared = "Shared a message";

    /// <summary>SQL for the people that a message mentions by name, as a JSON array of <see cref="NamedPerson"/>.</summary>
    public static string MentionsSql(string messageId) => $"""
        (select coalesce(json_agg(json_build_object('id', p.id, 'username', n.written, 'name', p.name) order by p.id), '[]')
         from named_people n join people p on p.id = n.person_id where n.message_id = {messageId})
        """;

    /// <summary>SQL for whether a message shows a quote. In a thread, the first message is right above.</summary>
    public static string ShowsQuoteSql(string message) =>
        $"not {message}.deleted and ({message}.placement <> 'Thread' or {message}.reply_to <> {message}.thread_id)";

    /// <summary>The first message of its thread, which may be itself.</summary>
    public MessageId Root => ThreadId ?? Id;

    /// <summary>Whether it is deleted and starts no thread. A run of those shows as one line.</summary>
    public bool IsGone => Deleted && Thread is null;

    public long Replies => Thread?.Replies ?? 0;

    public MentionAudience Audience => ReadText().Audience(Mentions);

    public IEnumerable<string> NotifiedTeams => Teams is [] ? [] : Teams.Intersect(ReadText().NotifiedNames);

    public StoredFile[] Files => Parts.Get<StoredFile[]>(FilesPart.Definition) ?? [];

    public string? FileNames => StoredFile.NamesOf(Files);

    public StoredFile FileAt(int position) =>
        Files.ElementAtOrDefault(position) ?? throw Refusal.NotFound("This message has no such file.");

    public bool IsCustom(string emoji) => Emoji.CustomName(emoji) is { } name && CustomEmoji.Contains(name);

    /// <summary>Whether it shows under the heading of the message before it. chat/timeline.js has the same rule.</summary>
    public bool Continues(Message? previous) => previous is { Deleted: false } && previous.SenderId == SenderId
        && (Placement == Placement.Thread ? previous.Placement == Placement.Thread : ThreadId is null)
        && Created < previous.Created + TimeSpan.FromMinutes(5);

    public MessageText ReadText() => new(Content, Format);

    public EditableText ReadForEditing() => new(ReadText());
}
