using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Moderation;

/// <summary>How far back a bulk deletion goes. These names are stored.</summary>
internal enum DeletionPeriod { Hour, Day, All }

/// <param name="OnHold">Those that a hold keeps. They are not among the others.</param>
internal sealed record DeletableCounts(long Hour, long Day, long All, long OnHold);

/// <summary>Deletes what one person has written, and leaves their account. It goes chat by chat, and can simply be run again.</summary>
internal sealed class BulkDeleter(
    Database database, People people, Tombstones tombstones, QuotingMessages quoting, OrphanedFiles orphanedFiles, Reports reports)
{
    private const int BatchSize = 500;
    private const string Given = "select unnest(@ids)";

    public Task<DeletableCounts> Count(PersonId person) => database.InTransaction(async transaction =>
    {
        await transaction.DisableTimeouts();
        var now = await transaction.Now();
        return await transaction.Connection.QuerySingleAsync<DeletableCounts>($"""
            select count(*) filter (where not is_held and created > @hour) as hour,
                count(*) filter (where not is_held and created > @day) as day,
                count(*) filter (where not is_held) as all, count(*) filter (where is_held) as on_hold
            from (
                select m.created, {Holds.CoversSql("c")} as is_held from messages m join chats c on c.id = m.chat_id
                where sender_id = @person and not deleted) own
            """, new { person, hour = Start(DeletionPeriod.Hour, now), day = Start(DeletionPeriod.Day, now) }, commandTimeout: 0);
    });

    /// <returns>How many were deleted.</returns>
    public async Task<int> Delete(Person admin, PersonId person, DeletionPeriod period)
    {
        Holds.EnsureNotHeld(await people.Get(person));
        var found = await database.List<(long Chat, long Id)>("""
            select c.id, m.id from chats c cross join lateral (
                select id from messages where chat_id = c.id and created > @start and sender_id = @person and not deleted offset 0) m
            where c.head > @start
            """, new { person, start = Start(period, await database.Now()) });

        var (total, entry) = (0, new AuditEntry(AuditAction.MessagesDeleted, admin.Id, person, Variant: $"{period}"));
        foreach (var inChat in found.GroupBy(each => new ChatId(each.Chat), each => each.Id))
        {
            foreach (var batch in inChat.Chunk(BatchSize))
                total += await DeleteBatch(inChat.Key, batch, total == 0 ? entry : null);
        }
        await orphanedFiles.RemoveAll();
        await reports.ClearNoticeIfNone();
        return total;
    }

    private static Stamp Start(DeletionPeriod period, Stamp now) =>
        period == DeletionPeriod.All ? new(-1) : now + TimeSpan.FromHours(period == DeletionPeriod.Hour ? -1 : -24);

    /// <param name="entry">For the audit log, if it has none yet.</param>
    private async Task<int> DeleteBatch(ChatId chat, long[] candidates, AuditEntry? entry)
    {
        long[] ids = [];
        await Holds.DeleteFrom(database, chat, async (transaction, clock) =>
        {
            ids = [.. await transaction.List<long>($"""
                select m.id from messages m join chats c on c.id = m.chat_id
                where m.id = any(@candidates) and not deleted and not {Holds.CoversSql("c")} and sender_id <> all({Holds.PeopleSql})
                """, new { candidates })];
            if (ids is [])
                return;
            await tombstones.Leave(transaction, Given, new { ids });
            await transaction.Run("delete from reports where message_id = any(@ids)", new { ids });
            await quoting.Restamp(transaction, clock, Given, new { ids });
            clock.RaiseFloor(scope: ChangeScope.RemovedText);
            await transaction.AuditAll(entry is null ? [] : [entry]);
        });
        return ids.Length;
    }
}
