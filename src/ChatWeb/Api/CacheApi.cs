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
        cache.MapPut("/{kind}", SetTtl).WithSummary("Sets a TTL on every node. Null returns to the setting");
    }

    private static async Task<CacheJson> Read(CacheTuning tuning) => new((await tuning.Read()).Partials.Select(partial => new PartialJson(
        $"{partial.Kind}", partial.Ttl.TotalSeconds, partial.Requests, partial.Hits,
        partial.Forecast.Points.Select(point =>
            new ForecastJson(point.Ttl.TotalSeconds, Math.Round(point.HitRate, 4), point.Bytes, point.PeakBytes, point.IsCertain)),
        partial.Forecast.Recommended?.Ttl.TotalSeconds)));

    private static async Task<NoContent> SetTtl(string kind, NewTtl body, RequestContext current, CacheTuning tuning)
    {
        if (body.TtlSeconds is { } given && !(given >= 0 && given <= Duration.Max.TotalSeconds))
            throw Refusal.Invalid($"'ttlSeconds' must be from 0 to {Duration.Max.TotalSeconds}, or null to return to the setting.");
        await tuning.SetTtl(current.Person, kind, body.TtlSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null);
        return TypedResults.NoContent();
    }
}

internal sealed record NewTtl
{
    /// <summary>Stays out of range unless it is given, so that a mistyped name does not pass for null.</summary>
    public double? TtlSeconds { get; set; } = -1;
}

internal sealed record CacheJson(IEnumerable<PartialJson> Partials);

internal sealed record PartialJson(
    string Kind, double TtlSeconds, long Requests, long Hits, IEnumerable<ForecastJson> Forecast, double? RecommendedTtlSeconds);

internal sealed record ForecastJson(double TtlSeconds, double HitRate, long Bytes, long PeakBytes, bool Certain);
