using ChatWeb.Caching.Redis;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>One kind of partial, over all nodes.</summary>
/// <param name="LastHour">Its requests, by minute and outcome.</param>
/// <param name="Configured">The TTL of the setting, which an admin's may override.</param>
internal sealed record CacheState(
    PartialKind Kind, IReadOnlyList<CacheCount> LastHour, TtlForecast Forecast, TimeSpan Configured, bool IsOverridden)
{
    public TimeSpan Ttl => Forecast.Current.Ttl;

    public long Requests => LastHour.Sum(count => count.Count);

    public long Hits =>
        LastHour.Where(count => count.Outcome is nameof(CacheOutcome.Memory) or nameof(CacheOutcome.Redis)).Sum(count => count.Count);
}

/// <summary>Cache statistics and TTL changes, for the admin page and the API.</summary>
internal sealed class CacheTuning(
    Database database, CacheCounts counts, CacheTraces traces, CacheCounters counters, TrafficSampler sampler, PartialCache cache,
    RedisTier redis, Settings settings)
{
    public async Task<(List<CacheState> Partials, RedisInfo? Redis)> Read()
    {
        await Task.WhenAll(counters.Save(), sampler.Save());
        var (installation, hour, facts) = (await Installation.Read(database), await counts.LastHour(), await redis.Info());
        var partials = new List<CacheState>();
        foreach (var kind in Enum.GetValues<PartialKind>())
        {
            var forecast = new TtlForecast(new TrafficReplay(await traces.Read($"{kind}")), cache.Ttl(installation, kind), facts);
            var isOverridden = installation.TtlSeconds.ContainsKey($"{kind}");
            partials.Add(new(kind, hour.FindAll(count => count.Kind == $"{kind}"), forecast, settings.Ttls[kind], isOverridden));
        }
        return (partials, facts);
    }

    /// <param name="ttl">Null returns to the setting.</param>
    public Task SetTtl(Person admin, string? kind, TimeSpan? ttl) => database.InTransaction(async transaction =>
    {
        kind = Enum.GetNames<PartialKind>().FirstOrDefault(name => name.Equals(kind, StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal.Invalid("'kind' must be Messages, History or Inbox.");
        await Installation.SetTtl(transaction, kind, ttl);
        await transaction.Audit(ttl is { } length
            ? new(AuditAction.TtlSet, admin.Id, Args: new { kind, ttl = Duration.Write(length) })
            : new(AuditAction.TtlSet, admin.Id, Variant: "Default", Args: new { kind }));
    });
}
