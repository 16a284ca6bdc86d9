using System.Diagnostics.Metrics;
using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Data;
using ChatWeb.Hosting;

namespace ChatWeb.Operations;

/// <summary>Figures that are the same on every node. A gauge cannot wait for a query, so they are read before each scrape.</summary>
internal sealed class SiteMetrics
{
    // The advice replays the traffic of every kind.
    private static readonly TimeSpan AdviceLifetime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    private readonly Database database;
    private readonly CacheTuning tuning;
    private readonly RedisTier redis;
    private readonly Settings settings;
    private readonly TimeProvider time;
    private volatile Snapshot? latest;

    public SiteMetrics(
        IMeterFactory meters, Database database, CacheTuning tuning, PartialCache cache, RedisTier redis, Settings settings,
        TimeProvider time)
    {
        (this.database, this.tuning, this.redis, this.settings, this.time) = (database, tuning, redis, settings, time);
        var meter = meters.Create(nameof(ChatWeb));
        IEnumerable<Measurement<double>> One(Func<Snapshot, double?> figure) =>
            latest is { } now && figure(now) is { } value ? [new(value)] : [];
        IEnumerable<Measurement<double>> ForEachKind(Func<Snapshot, PartialKind, double?> figure) =>
            from kind in Enum.GetValues<PartialKind>()
            from measurement in One(now => figure(now, kind))
            select new Measurement<double>(measurement.Value, CacheMetrics.Tag("partial", kind));

        meter.CreateObservableGauge(
            "chatweb.build.info", () => new Measurement<int>(1, new KeyValuePair<string, object?>("version", BuildInfo.Version)),
            description: "1, with the version as a label");
        meter.CreateObservableGauge("chatweb.postgres.up", () => latest is null ? 0 : 1, description: "1 while PostgreSQL answers");
        meter.CreateObservableGauge(
            "chatweb.cache.ttl", () => ForEachKind((now, kind) => cache.Ttl(now.Installation, kind).TotalSeconds), "s", "The TTL");
        meter.CreateObservableGauge(
            "chatweb.cache.advised_ttl", () => ForEachKind((now, kind) => now.Advice[kind]?.TotalSeconds ?? double.NaN), "s",
            "The forecast's advice, or NaN while it has none");
        meter.CreateObservableGauge(
            "chatweb.cache.budget", () => One(now => CacheBudget.Bytes(now.Installation, now.Redis)), "By",
            "The memory budget of the TTLs that follow the advice");
        meter.CreateObservableGauge("chatweb.redis.used", () => One(now => now.Redis?.UsedBytes), "By", "All that Redis holds");
        meter.CreateObservableCounter(
            "chatweb.redis.evicted_keys", () => One(now => now.Redis?.EvictedKeys),
            description: "Keys that Redis dropped for lack of memory");
        meter.CreateObservableGauge(
            "chatweb.backup.last_success_timestamp", () => One(now => (now.Backup.MadeAt - DateTime.UnixEpoch)?.TotalSeconds ?? 0), "s",
            "When the last whole backup was made, or 0");
        meter.CreateObservableGauge(
            "chatweb.backup.failing", () => One(now => now.Backup.IsFailing ? 1 : 0),
            description: "1 while the scheduled backup has failed or is overdue");
    }

    public async Task Refresh()
    {
        try
        {
            latest = await Read(latest).WaitAsync(Timeout);
        }
        catch (Exception error) when (error is TimeoutException || Database.IsOutage(error))
        {
            latest = null;
        }
    }

    private async Task<Snapshot> Read(Snapshot? previous)
    {
        var (advice, advisedAt) = previous is not null && time.GetElapsedTime(previous.AdvisedAt) < AdviceLifetime
            ? (previous.Advice, previous.AdvisedAt)
            : ((await tuning.Read()).Partials.ToDictionary(each => each.Kind, each => each.Forecast.Recommended?.Ttl), time.GetTimestamp());
        var backup = await BackupState.Read(database, settings.Backup);
        return new(await Installation.Read(database), await redis.Info(), backup, advice, advisedAt);
    }

    private sealed record Snapshot(
        Installation Installation, RedisInfo? Redis, BackupState Backup, Dictionary<PartialKind, TimeSpan?> Advice, long AdvisedAt);
}
