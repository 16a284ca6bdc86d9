using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Api;

// Other programs are written against these names. Fields can be added, but never changed or removed.

internal sealed record NewChat(string? Name, string?[]? Members);

internal sealed record NewMessage(
    string? Content, string? ClientId = null, long? ReplyTo = null, string? Format = null, bool? InThread = null, bool? AlsoInChat = null,
    NewPoll? Poll = null, string? SendAt = null);

internal sealed record NewPoll(string?[]? Options, bool? Multiple = null, bool? Anonymous = null)
{
    public Poll Parse() => Poll.Parse(Options, Multiple == true, Anonymous == true);
}

internal sealed record NewVotes(long[]? Options);

internal sealed record NewTopic(string? Topic);

internal sealed record NewContent(string? Content, string? Format = null);

internal sealed record ChatsJson(IEnumerable<ChatJson> GroupChats, IEnumerable<ChatJson> DirectChats);

internal sealed record ChatPageJson(
    ChatJson Chat, IEnumerable<MessageJson> Messages, IEnumerable<ParticipantJson> Participants, PaginationJson Pagination);

internal sealed record SearchJson(IEnumerable<MessageJson> Messages, PaginationJson Pagination, string? StoppedAt = null);

internal sealed record PinsJson(IEnumerable<MessageJson> Messages);

internal sealed record PaginationJson(bool HasMore, string? NextCursor, string? NextAfter, bool Reset);

internal sealed record ParticipantJson(long Id, string Username, string Name);

internal sealed record ReactionJson(string Emoji, int Count, long[] UserIds);

internal sealed record PollOptionJson(string Text, int Count);

internal sealed record PollJson(IEnumerable<PollOptionJson> Options, bool Closed, bool Multiple, bool Anonymous)
{
    public static PollJson Of(Poll poll) => new(
        poll.Options.Zip(poll.Counts, (text, count) => new PollOptionJson(text, count)), poll.IsClosed, poll.IsMultiple, poll.IsAnonymous);
}

internal sealed record SharedJson(long Id, long ChatId, string? SenderName, string? Content)
{
    public static SharedJson Of(SharedMessage shared) => shared.Source is { Deleted: false } source
        ? new(shared.Id.Value, shared.ChatId.Value, source.SenderName, source.Content)
        : new(shared.Id.Value, shared.ChatId.Value, null, null);
}

internal sealed record FileJson(string Name, long Size, string? Type, long MessageId, int Position)
{
    public static FileJson Of(StoredFile file, MessageId message, int position) =>
        new(file.Name, file.Size, file.ImageType ?? file.MediaType, message.Value, position);
}

internal sealed record ChatJson(
    long Id, string Name, string Kind, bool Archived, int UnreadCount, MessageJson? LastMessage, string UpdatedAt, string Topic)
{
    public static ChatJson Of(ChatRow row, Message? last) =>
        new(row.Id.Value, row.Kind == ChatKind.Direct ? row.Title : row.Name,
            row.Kind.ToString().ToLowerInvariant(), row.Archived, row.Unread,
            last is null ? null : MessageJson.Of(last), row.Updated.Iso, row.Topic);
}

internal sealed record MessageJson(
    long Id, long ChatId, long SenderId, string SenderName, string Content, string CreatedAt, string ChangedAt, bool Edited, bool Deleted,
    long? ReplyTo, IEnumerable<ReactionJson> Reactions, FileJson? File, string Format,
    IEnumerable<FileJson> Files, long? ThreadId, bool InThread, long ReplyCount, bool Pinned, PollJson? Poll,
    IEnumerable<SharedJson> Shared)
{
    public static MessageJson Of(Message message) => new(
        message.Id.Value, message.ChatId.Value, message.SenderId.Value, message.SenderName, message.Content,
        message.Created.Iso, message.Changed.Iso, message.Edited, message.Deleted, message.ReplyTo?.Value,
        message.Reactions.Select(reaction => new ReactionJson(reaction.Emoji, reaction.People.Length, reaction.People.Numbers())),
        message.Files is [var file, ..] ? FileJson.Of(file, message.Id, 0) : null, NameOf(message.Format),
        message.Files.Select((each, position) => FileJson.Of(each, message.Id, position)),
        message.ThreadId?.Value, InThread: message.Placement == Placement.Thread, message.Replies, message.IsPinned,
        message.Poll is { } poll ? PollJson.Of(poll) : null, message.Shares.Select(SharedJson.Of));

    private static string NameOf(TextFormat format) => format == TextFormat.Composer ? "chat" : format.ToString().ToLowerInvariant();

    public static TextFormat FormatNamed(string? name) => name switch
    {
        null or "commonmark" => TextFormat.CommonMark,
        "chat" => TextFormat.Chat,
        "extended" => TextFormat.Extended,
        "gfm" => TextFormat.Gfm,
        _ => throw Refusal.Invalid("'format' must be 'gfm', 'commonmark', 'extended' or 'chat'."),
    };
}
