using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Bots;

internal enum BotEventKind { Sent, Mentioned, Edited, Deleted, Reacted, ReactionRemoved, Joined }

/// <param name="Position">Twice its stamp, and one more for a mention, which shares the stamp of its message.</param>
/// <param name="Message">As it is now, which may be later than the event. Null for someone's joining.</param>
internal sealed record BotEvent(long Position, BotEventKind Kind, Message? Message, PersonId Person, string? Emoji, PersonId? Inviter)
{
    public Stamp At => new(Position / 2);
}

internal enum DeliveryResult { CaughtUp, HasMore, Stalled }

/// <summary>
/// Works out a bot's events from the changes after its cursor in each chat. Nothing is queued for an offline bot, and a crashed node
/// loses no events.
/// </summary>
internal sealed class BotEvents(Database database, Timeline timeline)
{
    private const int PageSize = 100;

    // Older events are skipped, because nobody is still waiting for a reply to them.
    private const long MaxAgeMicroseconds = TimeSpan.MicrosecondsPerDay;

    private const string Cursor = "coalesce(me.delivered, me.read * 2 + 1)";

    private const string Events = """
        select * from (
            (select created * 2, 'Sent', id, sender_id, null, null::bigint from messages
             where chat_id = @chat and created > @after / 2 and not imported and not deleted order by created limit @PageSize)
            union all
            select rewritten * 2, case when deleted then 'Deleted' else 'Edited' end, id, sender_id, null, null from messages
            where chat_id = @chat and changed > @after / 2 and rewritten is not null
            union all
            select r.created * 2, 'Reacted', m.id, r.person_id, emoji, null from messages m join reactions r on r.message_id = m.id
            where chat_id = @chat and changed > @after / 2 and changed > m.created
            union all
            select coalesce(added, n.created) * 2 + 1, 'Mentioned', m.id, sender_id, null, null
            from messages m join mentions n on n.message_id = m.id and n.person_id = @bot
            where m.chat_id = @chat and changed >= @after / 2 and by_name and not imported and sender_id <> @bot
                and (select kind from chats where id = @chat) <> 'Direct'
            union all
            (select stamp * 2, kind, message_id, person_id, emoji, inviter_id from bot_event_log
             where chat_id = @chat and stamp > @after / 2 order by stamp limit @PageSize)
        ) e (place, kind, message_id, person_id, emoji, inviter_id)
        where place > @after and place <= @through and (select direct_key from chats where id = @chat) is distinct from @bot::text
        order by place limit @PageSize
        """;

    private const string ForJobs = $"""
        select '{Name}', me.person_id, me.chat_id, me.person_id::text, c.head, 0
        from bots b join members me using (person_id) join chats c on c.id = me.chat_id
        where address is not null and signing_secret is not null and c.head * 2 + 1 > {Cursor}
        """;

    private const string Name = "BotEvents";

    /// <summary>
    /// A job only means "this chat changed". It lists heads instead of message ids, so a change during a run causes another run.
    /// </summary>
    public static JobKind Job { get; } = new(Name, MaxConcurrent: 8);

    public static Task<int> Queue(Transaction transaction, ChangeRanges changes) =>
        JobQueue.Add(transaction, $"{ForJobs} and c.id = any(@Chats)", changes);

    /// <summary>The caller holds the queue's lock.</summary>
    public static async Task QueueNow(Transaction transaction, PersonId bot)
    {
        await transaction.Run("update jobs set due = 0, failures = 0 where kind = @Name and target = @bot", new { Name, bot });
        await JobQueue.Add(transaction, $"{ForJobs} and b.person_id = @bot", new { bot });
    }

    /// <summary>Moves every bot's cursor to the head, so a restore sends no events.</summary>
    public static Task SkipAll(Transaction transaction) => transaction.Run(
        "update members set delivered = head * 2 + 1 from chats c where c.id = chat_id and person_id in (select person_id from bots)");

    public Task<List<ChatId>> Behind(PersonId bot) => database.List<ChatId>(
        $"select c.id from members me join chats c on c.id = me.chat_id where me.person_id = @bot and c.head * 2 + 1 > {Cursor}",
        new { bot });

    /// <summary>Delivers one page of a chat's events in order, each after the previous one was accepted.</summary>
    /// <param name="send">Returns whether the bot accepted the event.</param>
    public async Task<DeliveryResult> Deliver(PersonId bot, ChatId chat, Func<BotEvent, Task<bool>> send)
    {
        var (after, through) = await database.Find<(long, long)>($"""
            select greatest({Cursor}, (clock_stamp() - @MaxAgeMicroseconds) * 2 + 1), c.head * 2 + 1
            from members me join chats c on c.id = me.chat_id where me.person_id = @bot and c.id = @chat
            """, new { bot, chat, MaxAgeMicroseconds });
        var rows = await database.List<Row>(Events, new { bot, chat, after, through, PageSize });
        var messages = (await timeline.Get(rows.Select(row => row.MessageId).OfType<MessageId>())).ToDictionary(message => message.Id);
        foreach (var row in rows)
        {
            var message = messages.GetValueOrDefault(row.MessageId ?? default);
            var isNews = row.MessageId is null || (message is not null && (!message.Deleted || row.Kind == BotEventKind.Deleted));
            if (isNews && !await send(new(row.Place, row.Kind, message, row.PersonId, row.Emoji, row.InviterId)))
                return DeliveryResult.Stalled;
            if (!await Advance(bot, chat, row.Place))
                return DeliveryResult.CaughtUp;
        }
        if (rows.Count == PageSize)
            return DeliveryResult.HasMore;
        await Advance(bot, chat, through);
        return DeliveryResult.CaughtUp;
    }

    /// <returns>False once the bot has left the chat or lost its secrets.</returns>
    private async Task<bool> Advance(PersonId bot, ChatId chat, long place) => await database.Run($"""
        update members me set delivered = greatest({Cursor}, @place)
        where person_id = @bot and chat_id = @chat and exists (select from bots where person_id = @bot and signing_secret is not null)
        """, new { bot, chat, place }) > 0;

    private sealed record Row(long Place, BotEventKind Kind, MessageId? MessageId, PersonId PersonId, string? Emoji, PersonId? InviterId);
}
