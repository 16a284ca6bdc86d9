using ChatWeb.Core;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;

namespace ChatWeb.Api;

// Other programs are written against these names. Fields can be added, but never changed or removed.

internal sealed record NewChat(string? Name, string?[]? Members);

internal sealed record NewMessage(string? Content, string? ClientId = null, long? ReplyTo = null, string? Format = null);

internal sealed record NewContent(string? Content, string? Format = null);

internal sealed record ChatsJson(IEnumerable<ChatJson> GroupChats, IEnumerable<ChatJson> DirectChats);

internal sealed record ChatPageJson(
    ChatJson Chat, IEnumerable<MessageJson> Messages, IEnumerable<ParticipantJson> Participants, PaginationJson Pagination);

internal sealed record SearchJson(IEnumerable<MessageJson> Messages, PaginationJson Pagination);

internal sealed record PaginationJson(bool HasMore, string? NextCursor, string? NextAfter, bool Reset);

internal sealed record ParticipantJson(long Id, string Username, string Name);

internal sealed record ReactionJson(string Emoji, int Count, long[] UserIds);

internal sealed record FileJson(string Name, long Size);

internal sealed record ChatJson(
    long Id, string Name, string Kind, bool Archived, int UnreadCount, MessageJson? LastMessage, string UpdatedAt)
{
    public static ChatJson Of(ChatRow row, Message? last) =>
        new(row.Id.Value, row.Title, row.Kind.ToString().ToLowerInvariant(), row.Archived, row.Unread,
            last is null ? null : MessageJson.Of(last), row.Updated.Iso);
}

internal sealed record MessageJson(
    long Id, long ChatId, long SenderId, string SenderName, string Content, string CreatedAt, string ChangedAt, bool Edited, bool Deleted,
    long? ReplyTo, IEnumerable<ReactionJson> Reactions, FileJson? File, string Format)
{
    public static MessageJson Of(Message message) => new(
        message.Id.Value, message.ChatId.Value, message.SenderId.Value, message.SenderName, message.Content,
        message.Created.Iso, message.Changed.Iso, message.Edited, message.Deleted, message.ReplyTo?.Value,
        message.Reactions.GroupBy(reaction => reaction.Emoji, reaction => reaction.PersonId)
            .Select(people => new ReactionJson(people.Key, people.Count(), people.Numbers())),
        message.Files is [var file, ..] ? new(file.Name, file.Size) : null, message.Format.ToString().ToLowerInvariant());

    public static TextFormat FormatNamed(string? name) => name switch
    {
        null or "commonmark" => TextFormat.CommonMark,
        "chat" => TextFormat.Chat,
        _ => throw Refusal.Invalid("'format' must be 'commonmark' or 'chat'."),
    };
}
