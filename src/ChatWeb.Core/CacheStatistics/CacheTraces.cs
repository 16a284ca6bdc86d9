using System.Runtime.InteropServices;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.CacheStatistics;

/// <summary>The sampled requests of all nodes, by the minute. For each kind of partial, their number is bounded.</summary>
internal sealed class CacheTraces(Database database)
{
    public const int MaxEntries = 50_000;

    // A sample of fewer keys is too coarse, unless the only other way is to keep less than these minutes.
    private const int MinKeys = 2000;
    private const int MinMinutes = 10;

    /// <summary>A little over twice the longest TTL that is forecast.</summary>
    public static readonly TimeSpan Retention = TimeSpan.FromHours(50);

    /// <param name="part">Its times are moved from the clock <paramref name="now"/> to the database's, which nodes share.</param>
    /// <returns>The level to sample at from now on.</returns>
    public Task<int> Add(string kind, TracePart part, Func<long> now) => database.InTransaction(async transaction =>
    {
        var shift = await transaction.Find<long>("select clock_stamp()") - now();
        var asks = Pack([.. part.Entries.Select(entry => entry with { At = entry.At + shift })]);
        var level = await transaction.Find<int>("""
            insert into cache_traces as t values (@kind, date_trunc('minute', now()), @Requests, @Level, @asks)
            on conflict (kind, minute) do update
            set requests = t.requests + excluded.requests, level = greatest(t.level, excluded.level), asks = t.asks || excluded.asks
            returning level
            """, new { kind, part.Requests, part.Level, asks });

        var (size, recent) = await transaction.Find<(long, long)>("""
            select sum(length(asks)) / @Size, sum(length(asks)) filter (where minute > now() - interval '10 minutes') / @Size
            from cache_traces where kind = @kind
            """, new { kind, TraceEntry.Size });
        var isQuiet = recent < MaxEntries / 2 * (TimeSpan.FromMinutes(10) / Retention);
        return size switch
        {
            < MaxEntries / 4 => 0,
            > MaxEntries => Math.Max(level, await Thin(transaction, kind)),
            _ => isQuiet ? Math.Max(0, level - 1) : level,
        };
    });

    public async Task<List<TracePart>> Read(string kind) => (await database.List<Row>(
        "select minute, requests, level, asks as entries from cache_traces where kind = @kind order by minute", new { kind }))
        .ConvertAll(row => row.Part);

    private static async Task<int> Thin(Transaction transaction, string kind)
    {
        // A minute that another node is adding to is left for the next time, and so is everything if that node is thinning.
        var rows = await transaction.List<Row>("""
            select minute, requests, level, asks as entries from cache_traces
            where kind = @kind and (select pg_try_advisory_xact_lock(hashtext('chatweb traces ' || @kind)))
            order by minute for update skip locked
            """, new { kind });
        var parts = rows.ConvertAll(row => row.Part);
        while (parts.Sum(part => part.Entries.Length) > MaxEntries * 3 / 4)
        {
            var level = parts.Min(part => part.Level) + 1;
            var hasFewKeys = parts.SelectMany(part => part.Entries).DistinctBy(entry => entry.Key).Count() < 2 * MinKeys;
            parts = hasFewKeys && parts.Count > MinMinutes
                ? parts[Math.Max(1, parts.Count / 20)..]
                : parts.ConvertAll(part => part.AtLevel(level));
        }

        var minutes = rows.Select(row => row.Minute).ToArray();
        await transaction.Run("""
            delete from cache_traces where kind = @kind and minute = any(@minutes);
            insert into cache_traces select @kind, * from unnest(@kept, @requests, @levels, @asks)
            """, new
        {
            kind,
            minutes,
            kept = minutes[^parts.Count..],
            requests = parts.Select(part => part.Requests).ToArray(),
            levels = parts.Select(part => part.Level).ToArray(),
            asks = parts.Select(part => Pack(part.Entries)).ToArray(),
        });
        return parts.LastOrDefault()?.Level ?? 0;
    }

    private static byte[] Pack(TraceEntry[] entries) => MemoryMarshal.AsBytes(entries.AsSpan()).ToArray();

    private sealed record Row(DateTime Minute, long Requests, int Level, byte[] Entries)
    {
        // Nodes may have sampled this minute at different levels. The highest is the one that all of them cover.
        public TracePart Part => new TracePart(Requests, Level, MemoryMarshal.Cast<byte, TraceEntry>(Entries).ToArray()).AtLevel(Level);
    }
}
