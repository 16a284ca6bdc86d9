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
        var clocks = await ChatClock.Lock(transaction, batch.Select(each => each.Draft.Chat));
        var facts = await Check(transaction, [.. batch.Select(each => each.Draft)]);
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
                rows.Add(new(fact.NewId, clocks[draft.Chat].Next(), fact.Thread, ready));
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
        foreach (var replies in rows.Where(row => row.Thread is not null).GroupBy(row => row.Ready.Draft.Chat))
            await clocks[replies.Key].Restamp(transaction, [.. replies.Select(row => row.Thread!.Value).Distinct()]);
        await ChatClock.Save(transaction, clocks.Values);

        var stored = (await transaction.List<Message>(Timeline.ManySql, new { ids = results.Select(result => result.Id).Numbers() })).ToDictionary(message => message.Id);
        return [.. results.Select((result, i) => new Outcome(result.Refusal is null ? new(stored[result.Id], result.Id != facts[i].NewId) : null, result.Refusal))];
    }

    private static Task<List<Facts>> Check(Transaction transaction, Draft[] drafts) => transaction.List<Facts>("""
        select nextval('messages_id_seq') as new_id,
            coalesce((select true from members where person_id = d.sender and chat_id = d.chat),
                     (select true from webhooks where bot_id = d.sender and chat_id = d.chat), false) as allowed,
            (select id from messages where chat_id = d.chat and sender_id = d.sender and client_id = d.client_id) as earlier,
            (select coalesce(thread_id, id) from messages where id = d.reply_to and chat_id = d.chat) as thread
        from unnest(@chats, @senders, @clientIds, @parents) with ordinality d (chat, sender, client_id, reply_to, n) order by n
        """, new
    {
        chats = drafts.Select(draft => draft.Chat).Numbers(),
        senders = drafts.Select(draft => draft.Sender).Numbers(),
        clientIds = drafts.Select(draft => draft.ClientId).ToArray(),
        parents = drafts.Select(draft => draft.ReplyTo?.Value).ToArray(),
    });

    private static async Task Insert(Transaction transaction, List<Row> rows)
    {
        var drafts = rows.ConvertAll(row => row.Ready.Draft);
        await transaction.Run("""
            insert into messages (id, chat_id, sender_id, created, changed, content, words, client_id, reply_to, thread_id)
            select id, chat, sender, stamp, stamp, content, words::tsvector, client_id, reply_to, thread
            from unnest(@ids, @chats, @senders, @stamps, @contents, @words, @clientIds, @parents, @threads)
                n (id, chat, sender, stamp, content, words, client_id, reply_to, thread)
            """, new
        {
            ids = rows.Select(row => row.Id).Numbers(),
            chats = drafts.Select(draft => draft.Chat).Numbers(),
            senders = drafts.Select(draft => draft.Sender).Numbers(),
            stamps = rows.Select(row => row.Stamp).Numbers(),
            contents = drafts.Select(draft => draft.Content).ToArray(),
            words = rows.Select(row => row.Ready.Words).ToArray(),
            clientIds = drafts.Select(draft => draft.ClientId).ToArray(),
            parents = drafts.Select(draft => draft.ReplyTo?.Value).ToArray(),
            threads = rows.Select(row => row.Thread?.Value).ToArray(),
        });

        foreach (var (id, _, _, ready) in rows)
        {
            await Mentions.Record(transaction, id, ready.Mentioned);
            if (ready.Draft.File is { } file)
                await Uploads.Attach(transaction, id, file);
        }
    }

    private sealed record Ready(Draft Draft, string Words, string[] Mentioned);

    private sealed record Facts(MessageId NewId, bool Allowed, MessageId? Earlier, MessageId? Thread);

    private sealed record Row(MessageId Id, Stamp Stamp, MessageId? Thread, Ready Ready);

    private sealed record Outcome(Sent? Sent, Refusal? Refusal);
}
