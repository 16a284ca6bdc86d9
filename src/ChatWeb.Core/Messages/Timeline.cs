using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>Consecutive messages of a chat or a thread, oldest first.</summary>
/// <param name="Chat">The chat, read before the messages, so they are at least as new as its head.</param>
internal sealed record MessageWindow(Chat Chat, IReadOnlyList<Message> Messages, bool HasOlder, bool HasNewer, MessageId? Thread = null)
{
    /// <summary>The system messages in the window, in any order. Only <see cref="PageTimeline"/> loads them.</summary>
    public IReadOnlyList<SystemMessage> SystemMessages { get; init; } = [];

    /// <summary>The reader's first unread message, if the window was chosen to include it.</summary>
    public Stamp? FirstUnread { get; init; }

    /// <summary>The linked message, if the window was chosen to include it.</summary>
    public Stamp? Linked { get; init; }

    public long[] Stamps => Messages.Select(each => each.Created).Concat(SystemMessages.Select(each => each.Created)).Numbers();

    /// <summary>What a page without script reads by showing this window. A link reads from its message on.</summary>
    public ReadRange Shown => new(
        Linked ?? new(HasOlder ? Stamps.DefaultIfEmpty(Chat.Head.Value + 1).Min() : 0),
        HasNewer ? new(Stamps.DefaultIfEmpty().Max()) : Chat.Head, Chat.Head);
}

/// <summary>The messages that changed after a stamp, in stamp order.</summary>
/// <param name="Cursor">The stamp to ask after next.</param>
/// <param name="Reset">The latest window, if the cursor is too old or invalid. It replaces what the client has.</param>
internal sealed record ChangeSet(
    Chat Chat, Stamp After, IReadOnlyList<Message> Messages, Stamp Cursor, bool HasMore, MessageWindow? Reset = null)
{
    public IReadOnlyList<SystemMessage> SystemMessages { get; init; } = [];

    public static ChangeSet ResetTo(MessageWindow latest, Stamp after) =>
        new(latest.Chat, after, latest.Messages, latest.Chat.Head, HasMore: false, Reset: latest);
}

/// <summary>Reads a chat's messages. The caller has checked membership.</summary>
internal sealed class Timeline(Database database, MessageSql sql)
{
    public const int PageSize = 50;
    public const int MaxPageSize = 200;
    public const int MaxChangesBehind = 5000;

    private readonly string changesSql = sql.Select(
        "select * from messages where chat_id = @Id and changed > @after and changed <= @Head order by changed limit @take", "m.changed");

    private readonly string manySql = sql.Select("select * from messages where id = any(@ids)");


    public Task<MessageWindow> Latest(Chat chat, int limit = PageSize) => Before(chat, MessageFilter.All, Stamp.Last, limit);

    public async Task<MessageWindow> Before(Chat chat, MessageFilter filter, Stamp before, int limit = PageSize)
    {
        var messages = await Run(chat, filter, "created < @edge order by created desc", before, limit + 1);
        return new(chat, [.. messages.TakeLast(limit)], HasOlder: messages.Count > limit, HasNewer: before <= chat.Head, filter.Thread);
    }

    public async Task<MessageWindow> Since(Chat chat, MessageFilter filter, Stamp since, int limit = PageSize)
    {
        var messages = await Run(chat, filter, "created > @edge order by created", since, limit + 1);
        return new(chat, [.. messages.Take(limit)], HasOlder: true, HasNewer: messages.Count > limit, filter.Thread);
    }

    public async Task<ChangeSet> After(Chat chat, Stamp after, int limit = MaxPageSize, int resetSize = PageSize) =>
        await TryAfter(chat, after, limit) ?? ChangeSet.ResetTo(await Latest(chat, resetSize), after);

    /// <returns>Null if the client needs a reset.</returns>
    public async Task<ChangeSet?> TryAfter(Chat chat, Stamp after, int limit = MaxPageSize)
    {
        if (after < chat.Floor || after > chat.Head)
            return null;
        var messages = await database.List<Message>(changesSql, new { chat.Id, chat.Head, after, take = limit + 1 });
        if (messages.Count <= limit)
            return new(chat, after, messages, chat.Head, HasMore: false);
        return await IsFarBehind(chat.Id, after) ? null : new(chat, after, messages[..limit], messages[limit - 1].Changed, HasMore: true);
    }

    /// <returns>Zero if there is no message.</returns>
    public Task<Stamp> LastCreated(ChatId chat, MessageFilter filter) => database.Find<Stamp>(
        $"select created from {filter.Rows} s where chat_id = @chat and not deleted order by created desc limit 1",
        new { chat, thread = filter.Thread?.Value });

    public async Task<Message> Get(ChatId chat, MessageId id) =>
        await database.Find<Message>(sql.One, new { chat, id }) ?? throw Refusal.NoSuchMessage();

    /// <returns>Null if it has expired.</returns>
    public async Task<Message?> GetUnlessExpired(ChatId chat, MessageId id) =>
        await database.Find<Message>(sql.One, new { chat, id }) ?? (await HasExpired(chat, id) ? null : throw Refusal.NoSuchMessage());

    /// <summary>Whether a message is missing from a chat that has lost some. Nothing tells if it ever was there.</summary>
    public Task<bool> HasExpired(ChatId chat, MessageId id) => database.Find<bool>(
        "select expired > 0 and not exists (select from messages where id = @id and chat_id = @chat) from chats where id = @chat",
        new { chat, id });

    /// <summary>Leaves out any that have expired since their ids were read.</summary>
    public Task<List<Message>> Get(IEnumerable<MessageId> ids) => database.List<Message>(manySql, new { ids = ids.Numbers() });

    private Task<List<Message>> Run(Chat chat, MessageFilter filter, string fromEdge, Stamp edge, int take) => database.List<Message>(
        sql.Select($"select * from {filter.Rows} s where chat_id = @Id and created <= @Head and {fromEdge} limit @take"),
        new { chat.Id, chat.Head, edge, take, thread = filter.Thread?.Value });

    private Task<bool> IsFarBehind(ChatId chat, Stamp after) => database.Find<bool>(
        """
        select count(*) > 0
        from (select from messages where chat_id = @chat and changed > @after order by changed offset @MaxChangesBehind limit 1) beyond
        """,
        new { chat, after, MaxChangesBehind });
}
