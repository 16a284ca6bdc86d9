using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats.Unread;

internal sealed record ReadMark(PersonId Person, ChatId Chat, ReadRange Range);

/// <summary>Stores read marks in batches, because everyone who has a group open reads a new message at the same moment.</summary>
internal sealed class ReadMarkBatches(Database database)
{
    private const int MaxBatchSize = 5000;
    private const int MaxDelayMilliseconds = 100;

    // Skips locked rows, so one locked row delays only its own mark. Every lookup is by key.
    private static readonly string Sql = $"""
        set local plan_cache_mode = force_generic_plan;
        set local enable_seqscan = off;
        with held as materialized (
            select s.person_id, s.chat_id, s.cursor, s.n, {ReadMarks.Stamps("s.first", "s.through", "s.chat_id")} as stamps
            from unnest(@people, @chats, @from, @through, @cursors) with ordinality s (person_id, chat_id, first, through, cursor, n)
            cross join lateral (
                select from members me, people p
                where me.person_id = s.person_id and me.chat_id = s.chat_id and p.id = s.person_id
                    and (select kind from chats where id = s.chat_id) <> 'Direct'
                for no key update skip locked) mine),
        moved as (
            update members me set {ReadMarks.MarkReadSql}, revision = me.revision + 1 from held s join chats c on c.id = s.chat_id
            where me.person_id = s.person_id and me.chat_id = s.chat_id and ({ReadMarks.WouldChangeSql}) returning s.n, s.person_id),
        revised as (update people set revision = revision + 1 where id = any(array(select person_id from moved)))
        select n, n in (select n from moved) from held
        """;

    private readonly Batcher<ReadMark, bool> batches = new(
        batch => database.InTransaction(transaction => Store(transaction, batch)), MaxBatchSize)
    {
        // Delivering the message to the other members has priority.
        DelayAfter = batch => TimeSpan.FromMilliseconds(Math.Min(5 * (batch.Length - 1), MaxDelayMilliseconds)),
    };

    /// <returns>False if the mark needs a transaction of its own.</returns>
    public Task<bool> TryStore(ReadMark mark) => batches.Run(mark);

    private static async Task<bool[]> Store(Transaction transaction, ReadMark[] batch)
    {
        // One statement cannot change a row twice.
        var firsts = batch.Index().DistinctBy(each => (each.Item.Person, each.Item.Chat)).ToList();
        var stored = new bool[batch.Length];
        foreach (var (place, hasMoved) in await transaction.List<(long, bool)>(Sql, new
        {
            people = firsts.Select(each => each.Item.Person).Numbers(),
            chats = firsts.Select(each => each.Item.Chat).Numbers(),
            from = firsts.Select(each => each.Item.Range.From).Numbers(),
            through = firsts.Select(each => each.Item.Range.Through).Numbers(),
            cursors = firsts.Select(each => each.Item.Range.Cursor).Numbers(),
        }))
        {
            var (index, mark) = firsts[(int)place - 1];
            stored[index] = true;
            if (hasMoved)
                transaction.Events.Add(new PersonChanged(mark.Person));
        }
        return stored;
    }
}
