using System.Diagnostics.Metrics;
using ChatWeb.Caching.Redis;

namespace ChatWeb.Caching;

internal sealed class CacheMetrics
{
    public CacheMetrics(IMeterFactory meters, CacheCounters cache, RedisConnection redis, RedisHealth health)
    {
        var meter = meters.Create(nameof(ChatWeb));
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
    }

    private static KeyValuePair<string, object?> Tag(string name, Enum value) => new(name, value.ToString().ToLowerInvariant());
}
