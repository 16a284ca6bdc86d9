using ChatWeb.Caching.Redis;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>One kind of partial, over all nodes.</summary>
/// <param name="LastHour">Its requests, by minute and outcome.</param>
/// <param name="Configured">The TTL of the setting, which an admin's may override.</param>
/// <param name="Steps">The latest that its TTL took by itself, newest first.</param>
internal sealed record CacheState(
    PartialKind Kind, IReadOnlyList<CacheCount> LastHour, TtlForecast Forecast, TimeSpan Configured, bool IsOverridden, bool IsAuto,
    IReadOnlyList<LoggedStep> Steps)
{
    public TimeSpan Ttl => Forecast.Current.Ttl;

    public long Requests => LastHour.Sum(count => count.Count);

    public long Hits =>
        LastHour.Where(count => count.Outcome is nameof(CacheOutcome.Memory) or nameof(CacheOutcome.Redis)).Sum(count => count.Count);

    /// <summary>The mean of the last hour's, if there were any.</summary>
    public RenderCost? MissCost => LastHour.Where(count => count.WaitMicroseconds > 0).ToList() is [_, ..] misses
        ? new RenderCost(
            TimeSpan.FromMicroseconds(misses.Sum(count => count.WaitMicroseconds)),
            TimeSpan.FromMicroseconds(misses.Sum(count => count.ProcessorMicroseconds))) * (1.0 / misses.Sum(count => count.Count))
        : null;

    public RenderCost? CostPerHour(ForecastPoint point) => MissCost * point.MissesPerHour;
}

internal sealed record CacheOverview(List<CacheState> Partials, RedisInfo? Redis, long BudgetBytes, bool IsBudgetSet);

/// <summary>Cache statistics and TTL changes, for the admin page, the API and the command.</summary>
internal sealed class CacheTuning(
    Database database, CacheCounts counts, CacheTraces traces, CacheCounters counters, TrafficSampler sampler, PartialCache cache,
    RedisTier redis, TtlTuner tuner, Settings settings)
{
    private const double MinBudgetMegabytes = 0.1, MaxBudgetMegabytes = 1_000_000;
    private const int StepsShown = 5;

    public static PartialKind ParseKind(string? kind) =>
        Enum.GetValues<PartialKind>().Where(each => $"{each}".Equals(kind, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found
            : throw Refusal.Invalid("'kind' must be Messages, History or Inbox.");

    public async Task<CacheOverview> Read()
    {
        await Task.WhenAll(counters.Save(), sampler.Save());
        var (installation, hour, facts) = (await Installation.Read(database), await counts.LastHour(), await redis.Info());
        var (steps, partials) = (await tuner.LatestSteps(), new List<CacheState>());
        foreach (var kind in Enum.GetValues<PartialKind>())
        {
            var forecast = new TtlForecast(new TrafficReplay(await traces.Read($"{kind}")), cache.Ttl(installation, kind), facts);
            partials.Add(new(
                kind, hour.FindAll(count => count.Kind == $"{kind}"), forecast, settings.Ttls[kind],
                installation.TtlSeconds.ContainsKey($"{kind}"), installation.AutoTtls.Contains($"{kind}"),
                [.. steps.Where(step => step.Kind == kind).Take(StepsShown)]));
        }

        return new(partials, facts, CacheBudget.Bytes(installation, facts), installation.CacheBudgetBytes is not null);
    }

    /// <summary>The TTL then no longer follows the advice.</summary>
    /// <param name="admin">Null for the command line.</param>
    /// <param name="ttl">Null returns to the setting.</param>
    public Task SetTtl(PersonId? admin, PartialKind kind, TimeSpan? ttl) => database.InTransaction(async transaction =>
    {
        await Installation.SetTtl(transaction, $"{kind}", ttl);
        await Installation.SetAutoTtl(transaction, $"{kind}", on: false);
        await transaction.Audit(ttl is { } length
            ? new(AuditAction.TtlSet, admin, Args: new { kind = $"{kind}", ttl = Duration.Write(length) })
            : new(AuditAction.TtlSet, admin, Variant: "Default", Args: new { kind = $"{kind}" }));
    });

    /// <summary>Either way, the TTL goes on from where it is.</summary>
    public Task SetAuto(PersonId? admin, PartialKind kind, bool on) => database.InTransaction(async transaction =>
    {
        if (await Installation.SetAutoTtl(transaction, $"{kind}", on))
            await transaction.Audit(new(AuditAction.TtlSet, admin, Variant: on ? "Auto" : "Fixed", Args: new { kind = $"{kind}" }));
    });

    /// <param name="megabytes">Empty returns to the default.</param>
    public async Task SetBudget(PersonId? admin, string? megabytes)
    {
        // As it must be typed, which is with a point in any language.
        var least = $"{MinBudgetMegabytes}";
        long? bytes = string.IsNullOrWhiteSpace(megabytes) ? null
            : double.TryParse(megabytes, System.Globalization.NumberStyles.Float, null, out var number)
                && number is >= MinBudgetMegabytes and <= MaxBudgetMegabytes ? (long)(number * (1 << 20))
            : throw Refusal.Invalid(
                $"The budget is '{megabytes}', but it must be a number of megabytes from {least} to {MaxBudgetMegabytes:N0}.");
        if (await redis.Info() is { MaxBytes: > 0 and var max } && bytes > max)
            throw Refusal.Invalid($"Redis has only {ByteSize.Write(max)}. Choose a smaller budget, or raise its maxmemory first.");
        await database.InTransaction(transaction => SiteSettings.Set(transaction, "cache_budget_bytes", bytes, bytes is { } size
            ? new(AuditAction.CacheBudgetSet, admin, Args: new { size = ByteSize.Write(size).English })
            : new(AuditAction.CacheBudgetSet, admin, Variant: "Default")));
    }
}
