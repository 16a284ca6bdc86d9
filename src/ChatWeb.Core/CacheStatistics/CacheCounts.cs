using ChatWeb.Core.Data;

namespace ChatWeb.Core.CacheStatistics;

/// <param name="Age">Whole minutes before now.</param>
/// <param name="WaitMicroseconds">For misses, how long their renders took in all.</param>
internal sealed record CacheCount(int Age, string Kind, string Outcome, long Count, long WaitMicroseconds, long ProcessorMicroseconds);

/// <summary>Cache results of all nodes, by the minute. They are kept here so that they can be read while Redis is down.</summary>
internal sealed class CacheCounts(Database database)
{
    public const int Minutes = 60;

    public Task Add(IReadOnlyList<CacheCount> counts) => database.Run("""
        insert into cache_counts as c select date_trunc('minute', now()), * from unnest(@kinds, @outcomes, @counts, @waits, @processorTimes)
        on conflict (minute, kind, outcome) do update set
            count = c.count + excluded.count, wait_microseconds = c.wait_microseconds + excluded.wait_microseconds,
            processor_microseconds = c.processor_microseconds + excluded.processor_microseconds
        """, new
    {
        kinds = counts.Select(each => each.Kind).ToArray(),
        outcomes = counts.Select(each => each.Outcome).ToArray(),
        counts = counts.Select(each => each.Count).ToArray(),
        waits = counts.Select(each => each.WaitMicroseconds).ToArray(),
        processorTimes = counts.Select(each => each.ProcessorMicroseconds).ToArray(),
    });

    public Task<List<CacheCount>> LastHour() => database.List<CacheCount>("""
        select (extract(epoch from date_trunc('minute', now()) - minute) / 60)::int as age, kind, outcome, count,
            wait_microseconds, processor_microseconds
        from cache_counts where minute > date_trunc('minute', now()) - make_interval(mins => @Minutes)
        """, new { Minutes });
}
