using ChatWeb.Core.Files;
using ChatWeb.Core.Search;

namespace ChatWeb.Core.Messages;

/// <param name="ClientId">The sender's own name for the message. Repeating it in a chat gives the same message.</param>
internal sealed record Draft(ChatId Chat, PersonId Sender, string? Content, string? ClientId = null, MessageId? ReplyTo = null, StoredFile? File = null);

internal sealed record Sent(Message Message, bool IsRepeat);

/// <summary>Stores new messages. Sends that arrive together share one transaction, and so one flush to disk.</summary>
internal sealed class Sending
{
    private const int LargestBatch = 200;

    private readonly Pace pace;
    private readonly Batcher<Ready, Outcome> batcher;

    public Sending(Database database, Pace pace)
    {
        this.pace = pace;
        batcher = new(batch => database.Change(transaction => Store(transaction, batch)), LargestBatch);
    }

    public async Task<Sent> Send(Draft draft)
    {
        var content = TypedText.Message(draft.Content, mayBeEmpty: draft.File is not null);
        var clientId = TypedText.Storable(draft.ClientId, "'clientId'");
        if (clientId.Length > Limits.ClientIdCharacters)
            throw Refusal.Invalid($"'clientId' can have at most {Limits.ClientIdCharacters} characters.");
        pace.Take(draft.Sender);

        var ready = draft with { Content = content, ClientId = clientId.Length > 0 ? clientId : null };
        var outcome = await batcher.Run(new(ready, Words.Index(content, draft.File?.Name), MessageText.Mentioned(content)));
        return outcome.Sent ?? throw outcome.Refusal!;
    }

    private static async Task<Outcome[]> Store(Transaction transaction, Ready[] batch)
    {
        var (clocks, facts) = await LockAndCheck(transaction, [.. batch.Select(each => each.Draft)]);
        var rows = new List<Row>();
        var named = new Dictionary<(ChatId, PersonId, string), MessageId>();
        var results = new (MessageId Id, Refusal? Refusal)[batch.Length];

        foreach (var (i, (ready, fact)) in batch.Zip(facts).Index())
        {
            var draft = ready.Draft;
            try
            {
                if (!fact.Allowed)
                    throw Refusal.NoSuchChat();
                if (fact.Earlier is { } earlier || (draft.ClientId is not null && named.TryGetValue((draft.Chat, draft.Sender, draft.ClientId), out earlier)))
                {
                    results[i].Id = earlier;
                    continue;
                }

                clocks[draft.Chat].Chat.MustBeWritable();
                if (draft.ReplyTo is not null && fact.Thread is null)
                    throw Refusal.Invalid("'replyTo' is not a message of this chat.");
                rows.Add(new(clocks[draft.Chat].Next(), ready, fact));
                results[i].Id = fact.NewId;
                if (draft.ClientId is not null)
                    named[(draft.Chat, draft.Sender, draft.ClientId)] = fact.NewId;
            }
            catch (Refusal refusal)
            {
                results[i].Refusal = refusal;
            }
        }

        await Insert(transaction, rows);

        // The start of a thread shows how many replies it has.
        foreach (var replies in rows.Where(row => row.Thread is not null).GroupBy(row => row.Draft.Chat))
            await clocks[replies.Key].Restamp(transaction, [.. replies.Select(row => row.Thread!.Value).Distinct()]);
        ChatClock.Save(transaction, clocks.Values);

        var stored = await ReadBack(transaction, rows, results.Where(result => result.Refusal is null).Select(result => result.Id));
        return [.. results.Select((result, i) => new Outcome(result.Refusal is null ? new(stored[result.Id], result.Id != facts[i].NewId) : null, result.Refusal))];
    }

    /// <summary>Most messages are only text, and are known without asking. Asking would hold the chats' locks for longer.</summary>
    private static async Task<Dictionary<MessageId, Message>> ReadBack(Transaction transaction, List<Row> rows, IEnumerable<MessageId> wanted)
    {
        var known = rows.Where(row => row.Ready is { Mentioned: [], Draft: { ReplyTo: null, File: null } }).Select(row => row.AsText()).ToList();
        var ids = wanted.Except(known.Select(message => message.Id)).Numbers();
        return known.Concat(ids.Length > 0 ? await transaction.List<Message>(Timeline.ManySql, new { ids }) : []).ToDictionary(message => message.Id);
    }

    private static async Task<(Dictionary<ChatId, ChatClock>, List<Facts>)> LockAndCheck(Transaction transaction, Draft[] drafts)
    {
        // Every lookup in this transaction is by key. Left to itself, the planner plans each batch anew, which costs more than running it.
        await using var answers = await transaction.Several($"""
            set local plan_cache_mode = force_generic_plan;
            set local enable_seqscan = off;
            {ChatClock.LockSql};
            select nextval('messages_id_seq') as new_id,
                coalesce((select true from members where person_id = d.sender and chat_id = d.chat),
                         (select true from webhooks where bot_id = d.sender and chat_id = d.chat), false) as allowed,
                (select id from messages where chat_id = d.chat and sender_id = d.sender and client_id = d.client_id) as earlier,
                (select coalesce(thread_id, id) from messages where id = d.reply_to and chat_id = d.chat) as thread,
                sender.name as sender_name, sender.is_bot as from_bot
            from unnest(@chats, @senders, @clientIds, @parents) with ordinality d (chat, sender, client_id, reply_to, n)
            left join lateral (select name, is_bot from people where id = d.sender offset 0) sender on true order by n
            """, new
        {
            chats = drafts.Select(draft => draft.Chat).Numbers(),
            senders = drafts.Select(draft => draft.Sender).Numbers(),
            clientIds = drafts.Select(draft => draft.ClientId).ToArray(),
            parents = drafts.Select(draft => draft.ReplyTo?.Value).ToArray(),
        });
        return (await ChatClock.Locked(answers), (await answers.ReadAsync<Facts>()).AsList());
    }

    private static async Task Insert(Transaction transaction, List<Row> rows)
    {
        T[] Each<T>(Func<Row, T> column) => [.. rows.Select(column)];
        transaction.Queue(
            """
            insert into messages (id, chat_id, sender_id, created, changed, content, words, client_id, reply_to, thread_id)
            select id, chat, sender, stamp, stamp, content, words::tsvector, client_id, reply_to, thread
            from unnest($1, $2, $3, $4, $5, $6, $7, $8, $9) n (id, chat, sender, stamp, content, words, client_id, reply_to, thread)
            """,
            Each(row => row.Id.Value), Each(row => row.Draft.Chat.Value), Each(row => row.Draft.Sender.Value), Each(row => row.Stamp.Value),
            Each(row => row.Draft.Content), Each(row => row.Ready.Words), Each(row => row.Draft.ClientId),
            Each(row => row.Draft.ReplyTo?.Value), Each(row => row.Thread?.Value));

        foreach (var row in rows)
        {
            await Mentions.Record(transaction, row.Id, row.Ready.Mentioned);
            if (row.Draft.File is { } file)
                await Uploads.Attach(transaction, row.Id, file);
        }
    }

    private sealed record Ready(Draft Draft, string Words, string[] Mentioned);

    private sealed record Facts(MessageId NewId, bool Allowed, MessageId? Earlier, MessageId? Thread, string SenderName, bool FromBot);

    private sealed record Row(Stamp Stamp, Ready Ready, Facts Facts)
    {
        public MessageId Id => Facts.NewId;

        public MessageId? Thread => Facts.Thread;

        public Draft Draft => Ready.Draft;

        public Message AsText() => new(
            Id, Draft.Chat, Draft.Sender, Facts.SenderName, Facts.FromBot, Stamp, Stamp, Draft.Content!, Draft.ClientId,
            Edited: false, Deleted: false, ReplyTo: null, ThreadId: null, Replies: 0, Quote: null, Mentions: [], Reactions: [], File: null);
    }

    private sealed record Outcome(Sent? Sent, Refusal? Refusal);
}
