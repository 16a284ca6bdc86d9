using ChatWeb.Access;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class CacheApi
{
    public static void MapCache(this RouteGroupBuilder api)
    {
        var cache = api.MapGroup("/admin/cache").WithTags("Cache").WithMetadata(new AdminsOnlyAttribute());
        cache.MapGet("", Read).WithSummary("For each kind of partial, the last hour's hits and a forecast for other TTLs");
        cache.MapPut("/{kind}", SetTtl).WithSummary("Sets a TTL on every node, or lets it follow the advice");
    }

    private static async Task<CacheJson> Read(CacheTuning tuning)
    {
        var cache = await tuning.Read();
        return new(cache.Partials.Select(PartialJson.Of), cache.BudgetBytes);
    }

    private static async Task<NoContent> SetTtl(string kind, NewTtl body, RequestContext current, CacheTuning tuning)
    {
        var hasTtl = body is not { TtlSeconds: NewTtl.NotGiven, Auto: not null };
        if (hasTtl && body.TtlSeconds is { } given && !(given >= 0 && given <= Duration.Max.TotalSeconds))
        {
            throw Refusal.Invalid(
                $"'ttlSeconds' must be from 0 to {Duration.Max.TotalSeconds}, or null to return to the setting. Or give 'auto'.");
        }

        var (admin, chosen) = (current.Person.Id, CacheTuning.ParseKind(kind));
        if (hasTtl)
            await tuning.SetTtl(admin, chosen, body.TtlSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null);
        if (body.Auto is { } on)
            await tuning.SetAuto(admin, chosen, on);
        return TypedResults.NoContent();
    }
}

internal sealed record NewTtl
{
    /// <summary>It is out of range, so that a mistyped name does not pass for null.</summary>
    public const double NotGiven = double.MinValue;

    public double? TtlSeconds { get; set; } = NotGiven;

    public bool? Auto { get; set; }
}

internal sealed record CacheJson(IEnumerable<PartialJson> Partials, long BudgetBytes);

internal sealed record PartialJson(
    string Kind, double TtlSeconds, long Requests, long Hits, IEnumerable<ForecastJson> Forecast, double? RecommendedTtlSeconds,
    bool Auto, double? MissWaitSeconds, double? MissProcessorSeconds)
{
    public static PartialJson Of(CacheState state) => new(
        $"{state.Kind}", state.Ttl.TotalSeconds, state.Requests, state.Hits,
        state.Forecast.Points.Select(point => new ForecastJson(
            point.Ttl.TotalSeconds, Math.Round(point.HitRate, 4), point.Bytes, point.PeakBytes, point.IsCertain,
            state.CostPerHour(point)?.Wait.TotalSeconds, state.CostPerHour(point)?.Processor.TotalSeconds)),
        state.Forecast.Recommended?.Ttl.TotalSeconds, state.IsAuto, state.MissCost?.Wait.TotalSeconds,
        state.MissCost?.Processor.TotalSeconds);
}

internal sealed record ForecastJson(
    double TtlSeconds, double HitRate, long Bytes, long PeakBytes, bool Certain, double? WaitSecondsPerHour,
    double? ProcessorSecondsPerHour);
