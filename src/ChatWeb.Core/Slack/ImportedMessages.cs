using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Slack;

/// <param name="Parent">The created stamp of the message that this one replies to.</param>
internal sealed record SlackMessage(
    Stamp Created, PersonId Sender, string Content, TextFormat Format, bool Edited, bool Deleted, Stamp? Parent,
    IReadOnlyCollection<Named> Mentioned, IReadOnlyList<(string Emoji, PersonId Person)> Reactions, IReadOnlyList<StoredFile> Files)
{
    public Placement Placement { get; init; }

    public bool IsPinned { get; init; }

    public GroupLink[] Groups { get; init; } = [];

    public string Index() => new Searchable(new(Content, Format), Mentioned, StoredFile.NamesOf(Files)).Index();
}

/// <summary>Stores one chat's imported messages, in batches short enough that live senders barely wait for the lock.</summary>
internal sealed class ImportedMessages(Database database, Discards discards, ChatId chat, ImportReport report)
{
    private const int BatchSize = 500;

    private readonly Dictionary<Stamp, SlackMessage> batch = [];

    public async Task Add(SlackMessage message)
    {
        if (batch.Count == BatchSize || batch.ContainsKey(message.Created))
            await Flush();
        batch.Add(message.Created, message);
    }

    public async Task Finish()
    {
        await Flush();
        await database.Change(transaction => ChatClock.Hold(transaction, chat, async clock =>
        {
            while (await LinkReplies(transaction) > 0)
                clock.RaiseFloor();

            // A reply whose thread is missing could be seen nowhere.
            const string Orphans = "update messages set placement = 'Both' where chat_id = @chat and awaited_parent is not null";
            if (await transaction.Run($"{Orphans} and placement = 'Thread'", new { chat }) > 0)
                clock.RaiseFloor();
        }));
    }

    private async Task Flush()
    {
        if (batch.Count == 0)
            return;

        var messages = batch.Values.ToList();
        var words = messages.Select(message => message.Index()).ToArray();
        List<SlackMessage> added = [];
        await database.Change(transaction => ChatClock.Hold(transaction, chat, async clock =>
        {
            var rows = (await Insert(transaction, messages, words)).ConvertAll(row => (row.Id, Message: batch[row.Created]));
            added = rows.ConvertAll(row => row.Message);
            if (added.Count == 0)
                return;
            await InsertParts(transaction, rows);
            clock.RaiseFloor(past: new(added.Max(message => message.Created.Value)));
        }));

        if (messages.Except(added).SelectMany(message => message.Files, (_, file) => file.Key).ToList() is { Count: > 0 } unused)
            await discards.Add(unused);
        report.Imported += added.Count;
        report.AlreadyPresent += messages.Count - added.Count;
        report.Reactions += added.Sum(message => message.Reactions.Count);
        batch.Clear();
    }

    private Task<List<Inserted>> Insert(Transaction transaction, List<SlackMessage> messages, string[] words) =>
        transaction.List<Inserted>("""
            insert into messages (
                chat_id, sender_id, created, changed, content, format, words, edited, deleted, awaited_parent, placement, pinned, imported)
            select @chat, sender, created, created, content, format, words::tsvector, edited, deleted, parent, placement,
                case when is_pinned then created end, true
            from unnest(@senders, @created, @contents, @formats, @words, @edited, @deleted, @parents, @placements, @pinned)
                n (sender, created, content, format, words, edited, deleted, parent, placement, is_pinned)
            on conflict (chat_id, created) do nothing returning id, created
            """, new
        {
            chat,
            senders = messages.Select(message => message.Sender).Numbers(),
            created = messages.Select(message => message.Created).Numbers(),
            contents = messages.Select(message => message.Content).ToArray(),
            formats = messages.Select(message => message.Format.ToString()).ToArray(),
            words,
            edited = messages.Select(message => message.Edited).ToArray(),
            deleted = messages.Select(message => message.Deleted).ToArray(),
            parents = messages.Select(message => message.Parent?.Value).ToArray(),
            pinned = messages.Select(message => message.IsPinned).ToArray(),
            placements = messages.Select(message => $"{(message.Parent is null ? Placement.Chat : message.Placement)}").ToArray(),
        });

    private async Task InsertParts(Transaction transaction, List<(MessageId Id, SlackMessage Message)> rows)
    {
        var reactions = rows.SelectMany(row => row.Message.Reactions.Select((reaction, i) =>
            (row.Id, reaction.Emoji, reaction.Person, Order: row.Message.Created.Value + i))).ToList();
        var mentions = rows.SelectMany(row => row.Message.Mentioned.Select(person => (row.Id, Person: person, row.Message.Created)))
            .ToList();
        await transaction.Run("""
            insert into reactions (message_id, emoji, person_id, created) select * from unnest(@reactedTo, @emoji, @reactors, @order);
            insert into mentions (message_id, person_id, written, created, chat_id)
            select *, @chat from unnest(@mentioning, @mentioned, @written, @created)
            """, new
        {
            chat,
            reactedTo = reactions.Select(each => each.Id).Numbers(),
            emoji = reactions.Select(each => each.Emoji).ToArray(),
            reactors = reactions.Select(each => each.Person).Numbers(),
            order = reactions.Select(each => each.Order).ToArray(),
            mentioning = mentions.Select(each => each.Id).Numbers(),
            mentioned = mentions.Select(each => each.Person.Id).Numbers(),
            written = mentions.Select(each => each.Person.Username).ToArray(),
            created = mentions.Select(each => each.Created).Numbers(),
        });

        foreach (var (id, message) in rows)
        {
            await Uploads.Attach(transaction, id, message.Files);
            if (message.Groups is not [])
                await GroupLinks.Store(transaction, id, new(message.Content, message.Format), message.Groups);
        }
    }

    // One level for each call: a reply to a reply waits until its parent knows its own thread.
    private Task<int> LinkReplies(Transaction transaction) => transaction.Run("""
        update messages m set reply_to = linked.parent, thread_id = linked.thread, awaited_parent = null
        from (
            select reply.id, parent.id as parent, coalesce(parent.thread_id, parent.id) as thread
            from messages reply cross join lateral (
                select id, thread_id, awaited_parent from messages where chat_id = @chat and created = reply.awaited_parent offset 0
            ) parent
            where reply.chat_id = @chat and reply.awaited_parent is not null and parent.awaited_parent is null
        ) linked where m.id = linked.id
        """, new { chat });

    private sealed record Inserted(MessageId Id, Stamp Created);
}
