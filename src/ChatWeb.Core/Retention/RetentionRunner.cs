using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>Applies the retention rules to the whole site. Two runs at once do no harm, but only one node starts each hour's.</summary>
internal sealed class RetentionRunner(
    Database database, ChatExpirer chats, IpAddressExpirer ipAddresses, SearchIndexer indexer, TimeProvider time)
{
    // If the node dies, another one goes on after this long.
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(2);

    public Task<DateTime?> LastFinished() => database.Find<DateTime?>("select finished_at from retention_runs");

    /// <param name="proposed">Null for the rules that are stored.</param>
    public Task<ExpiryCounts> Preview(SiteRetention? proposed = null) => database.InTransaction(async transaction =>
    {
        var site = proposed ?? await SiteRetention.Read(transaction);
        return await ExpiryCounts.Preview(transaction, site, await ChatRetention.All(transaction))
            + await IpAddressExpirer.Preview(transaction, site);
    });

    /// <returns>Whether this node made the run.</returns>
    public async Task<bool> RunIfDue(CancellationToken cancel = default)
    {
        // A time more than an hour ahead shows that the clock has been set back.
        const string Claim = """
            insert into retention_runs as r (due_at) values (default) on conflict (one) do update set due_at = now() + @Lease
            where r.due_at not between now() and clock_timestamp() + interval '1 hour' returning due_at < now() + interval '30 minutes'
            """;

        if (!await database.InTransaction(transaction => transaction.Find<bool>(Claim, new { Lease })))
            return false;
        var renewed = time.GetTimestamp();
        await Run(async () =>
        {
            cancel.ThrowIfCancellationRequested();
            if (time.GetElapsedTime(renewed) < Lease / 4)
                return;
            renewed = time.GetTimestamp();
            await database.Run("update retention_runs set due_at = now() + @Lease", new { Lease });
        });
        await database.Run("update retention_runs set due_at = default");
        return true;
    }

    public Task<ExpiryCounts> Run(CancellationToken cancel = default) => Run(() => Task.Delay(0, cancel));

    private async Task<ExpiryCounts> Run(Func<Task> afterBatch)
    {
        await ResetDaily();
        var (site, all, now) = await database.InTransaction(async transaction =>
            (await SiteRetention.Read(transaction), await ChatRetention.All(transaction), await transaction.Now()));
        var counts = await ipAddresses.Expire(afterBatch);
        foreach (var chat in all)
        {
            if (Cutoffs.Of(site, chat, now) is { IsNone: false } cutoffs)
                counts += await chats.Expire(chat.Id, cutoffs, afterBatch);
            await afterBatch();
        }
        await indexer.CatchUp();
        await database.Run("insert into retention_runs (finished_at) values (now()) on conflict (one) do update set finished_at = now()");
        return counts;
    }

    /// <summary>A page drops expired messages without a reset. A program cannot, so it gets one a day.</summary>
    private async Task ResetDaily()
    {
        const string Due = """
            select id from chats
            where expired > floor and expired < clock_stamp() - @MicrosecondsPerHour / 2 and floor < clock_stamp() - @MicrosecondsPerDay
            """;

        foreach (var chat in await database.List<ChatId>(Due, new { TimeSpan.MicrosecondsPerHour, TimeSpan.MicrosecondsPerDay }))
            await database.InChatTransaction(chat, transaction => ChatClock.WithLocks(transaction, [chat], clock => clock.RaiseFloor()));
    }
}
