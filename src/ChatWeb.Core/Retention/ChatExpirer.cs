using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>
/// Removes what has expired in one chat, oldest first. Each batch is a short transaction that reads the rules and holds afresh, so
/// sends hardly wait, and the work can stop at any point.
/// </summary>
internal sealed class ChatExpirer(Database database, MessageRemover remover, OrphanedFiles orphanedFiles)
{
    public const int BatchSize = 100;

    // An @all has a row for each member.
    private const int MaxMentionsInBatch = 5000;

    // Hourly runs leave nothing for this long, so it shows a new rule, an import or a restore.
    private static readonly TimeSpan Overdue = TimeSpan.FromHours(3);

    private static readonly Pass OfMessages = new("messages", "true", $"""
        created < @MessagesBefore and {Cutoffs.MayExpireSql}
            and not (deleted and exists ({MessageRemover.ThreadRepliesSql} offset 0))
        """);

    private static readonly Pass OfFiles = new(
        """
        (select f.chat_id, f.created, f.message_id as id, m.sender_id, m.pinned, m.deleted, m.content
         from files f cross join lateral (select * from messages where id = f.message_id offset 0) m where position = 0)
        """,
        Cutoffs.IsOnlyFilesSql, $"created < @FilesBefore and {Cutoffs.MayExpireSql}");

    /// <param name="afterBatch">May throw, to stop the work.</param>
    public async Task<ExpiryCounts> Expire(ChatId chat, Cutoffs cutoffs, Func<Task> afterBatch)
    {
        var (counts, isBacklog) = (new ExpiryCounts(), false);
        foreach (var (pass, before) in new[] { (OfMessages, cutoffs.MessagesBefore), (OfFiles, cutoffs.FilesBefore) })
        {
            // The search passes over all that is exempt, so it runs before the chat is locked.
            for (var after = new Stamp(-1); await Next(pass, chat, cutoffs, after) is [var first, ..] batch; after = batch[^1].Created)
            {
                counts += await ExpireBatch(pass, chat, batch.Select(each => each.Id).Numbers());
                isBacklog |= first.Created + Overdue < before;
                await afterBatch();
            }
        }
        await ExpireOtherRows(chat, cutoffs);
        if (isBacklog)
            await ResetAfterBacklog(chat, counts);
        return counts;
    }

    private Task<List<Candidate>> Next(Pass pass, ChatId chat, Cutoffs cutoffs, Stamp after) => database.List<Candidate>(
        $"""
        select id, created from (
            select *, sum(mentions) over (order by created) - mentions as earlier_mentions from (
                select id, created, (select count(*) from mentions where message_id = m.id) as mentions
                from {pass.Rows} m where chat_id = @chat and created > @after and {pass.IsDue} order by created limit {BatchSize}) due) due
        where earlier_mentions < {MaxMentionsInBatch} order by created
        """,
        new { chat, after, cutoffs.MessagesBefore, cutoffs.FilesBefore, cutoffs.KeepsPins });

    private async Task<ExpiryCounts> ExpireBatch(Pass pass, ChatId chat, long[] candidates)
    {
        var (due, bareSharers) = (new List<DueMessage>(), new List<(long Chat, long Id)>());
        await Change(chat, async (transaction, clock, cutoffs) =>
        {
            due = await transaction.List<DueMessage>($"""
                select id, {pass.GoesWhole} as goes_whole, deleted, attached.*
                from (select * from {pass.Rows} m where id = any(@candidates) offset 0) m cross join lateral (
                    select count(*) as files, coalesce(sum(size), 0)::bigint as bytes from files where message_id = m.id) attached
                where chat_id = @chat and {pass.IsDue}
                """, new { chat, candidates, cutoffs.MessagesBefore, cutoffs.FilesBefore, cutoffs.KeepsPins });
            var goesWhole = due.ToLookup(each => each.GoesWhole, each => each.Id);
            bareSharers = await remover.Remove(
                transaction, clock, goesWhole[true].Numbers(), goesWhole[false].Numbers(), cutoffs.MessagesBefore);
        });
        await RemoveSharers(bareSharers);
        if (due.Exists(each => each.Files > 0))
            await orphanedFiles.RemoveAll();
        return new(
            due.Count(each => each is { GoesWhole: true, Deleted: false }), due.Sum(each => each.Files), due.Sum(each => each.Bytes));
    }

    private async Task RemoveSharers(List<(long Chat, long Id)> sharers)
    {
        foreach (var inChat in sharers.GroupBy(each => new ChatId(each.Chat), each => each.Id))
        {
            List<(long Chat, long Id)> next = [];
            await Change(inChat.Key, async (transaction, clock, cutoffs) =>
                next = await remover.Remove(transaction, clock, [.. inChat], [], cutoffs.MessagesBefore));
            await RemoveSharers(next);
        }
    }

    /// <summary>System messages, and scheduled messages that could not be sent.</summary>
    private async Task ExpireOtherRows(ChatId chat, Cutoffs planned)
    {
        const string Events = "from chat_events where chat_id = @chat and created < @MessagesBefore";
        const string Unsent =
            $"from scheduled where chat_id = @chat and is_told and send_at < @MessagesBefore and person_id <> all({Holds.PeopleSql})";
        const string Any = $"select exists (select {Events}) or exists (select {Unsent})";

        if (!await database.Find<bool>(Any, new { chat, planned.MessagesBefore }))
            return;
        await Change(chat, async (transaction, clock, cutoffs) =>
        {
            var removed = await transaction.List<long>(
                $"delete {Unsent}; delete {Events} returning created", new { chat, cutoffs.MessagesBefore });
            if (removed is not [])
                await MessageRemover.Announce(transaction, clock, new(removed.Max()));
        });
    }

    /// <summary>Programs learn of an expiry only by a reset. After one that anybody would notice, they get it at once.</summary>
    private Task ResetAfterBacklog(ChatId chat, ExpiryCounts counts) => ChatClock.Change(database, chat, async (transaction, clock) =>
    {
        var later = await transaction.Find<long>(
            $"select count(*) from (select from messages where chat_id = @chat and created > @ExpiredThrough limit {Timeline.PageSize}) m",
            new { chat, clock.Chat.ExpiredThrough });
        if (clock.Chat.Expired > clock.Chat.Floor && (later < Timeline.PageSize || counts.Messages > Timeline.PageSize))
            clock.RaiseFloor();
    });

    private Task Change(ChatId chat, Func<Transaction, ChatClock, Cutoffs, Task> change) =>
        database.InChatTransaction(chat, async transaction =>
        {
            await Holds.LockForDeleting(transaction);
            var now = await transaction.Now();
            var cutoffs = Cutoffs.Of(await SiteRetention.Read(transaction), await ChatRetention.Read(transaction, chat), now);
            await ChatClock.WithLock(transaction, chat, clock => change(transaction, clock, cutoffs));
        });

    /// <param name="Rows">SQL for the messages to look at, as a table.</param>
    /// <param name="GoesWhole">SQL for whether the message <c>m</c> is removed, rather than only its files.</param>
    private sealed record Pass(string Rows, string GoesWhole, string IsDue);

    private sealed record Candidate(MessageId Id, Stamp Created);

    private sealed record DueMessage(MessageId Id, bool GoesWhole, bool Deleted, long Files, long Bytes);
}
