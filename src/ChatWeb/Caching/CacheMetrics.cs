using System.Diagnostics.Metrics;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>This node's own figures.</summary>
internal sealed class CacheMetrics
{
    private readonly Histogram<double> renders;
    private readonly Counter<double> processor;

    public CacheMetrics(IMeterFactory meters, CacheCounters cache, StoredEntries entries, RedisConnection redis, RedisHealth health)
    {
        var (meter, kinds) = (meters.Create(nameof(ChatWeb)), Enum.GetValues<PartialKind>());
        meter.CreateObservableGauge(
            "chatweb.redis.up", () => redis.IsUp ? 1 : 0, description: "1 while Redis is connected and the breaker is closed");
        meter.CreateObservableGauge(
            "chatweb.redis.refusing", () => redis.IsUp && health.Cause is not null ? 1 : 0,
            description: "1 while Redis is connected, but refuses commands");
        meter.CreateObservableCounter(
            "chatweb.cache.results",
            () => cache.SinceStart.Select(
                cell => new Measurement<long>(cell.Count, Tag("partial", cell.Kind), Tag("result", cell.Outcome))),
            description: "Requests for cached partials");
        meter.CreateObservableGauge(
            "chatweb.cache", () => kinds.Select(kind => new Measurement<long>(entries.Bytes(kind), Tag("partial", kind))), "By",
            "What this node's entries take in Redis");
        meter.CreateObservableCounter(
            "chatweb.cache.evictions",
            () => kinds.SelectMany(_ => Enum.GetValues<EvictionReason>(), (kind, reason) =>
                new Measurement<long>(entries.Evictions(kind, reason), Tag("partial", kind), Tag("reason", reason))),
            description: "This node's entries that were removed from Redis before their TTL ran out");
        renders = meter.CreateHistogram(
            "chatweb.render", "s", "Time to render a partial after a miss", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5] });
        processor = meter.CreateCounter<double>("chatweb.render.processor", "s", "This node's processor time for those renders");
    }

    public static KeyValuePair<string, object?> Tag(string name, Enum value) => new(name, value.ToString().ToLowerInvariant());

    public void Rendered(PartialKind kind, RenderCost cost)
    {
        renders.Record(cost.Wait.TotalSeconds, Tag("partial", kind));
        processor.Add(cost.Processor.TotalSeconds, Tag("partial", kind));
    }
}
