using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Pages.Admin.Cache;

/// <summary>A forecast in words, and as charts.</summary>
internal sealed record ForecastReport(TtlForecast Forecast)
{
    /// <summary>The TTL that the button applies, if the advice is to change.</summary>
    public string? Change => Forecast.Recommended is { } best && best != Forecast.Current ? Duration.Write(best.Ttl) : null;

    public string Advice
    {
        get
        {
            var (today, traffic) = (Forecast.Current, Forecast.Traffic);
            if (!traffic.IsEnough)
                return $"Too little traffic to advise yet: {traffic.Requests:N0} of the {TrafficReplay.MinRequests} requests that it takes.";
            if (!Forecast.HasRoom)
                return "Redis has no room for these entries under any TTL, so give it more memory.";
            if (Forecast.Recommended is not { } best)
                return $"The traffic so far is too short to judge {Duration.Write(today.Ttl)} or more, so leave it for now.";

            var caveat = Forecast.IsStillRising ? "; the traffic is still too short to judge a longer one"
                : Forecast.IsHeldByMemory ? "; a longer one would hit more, but not fit in Redis"
                : !today.IsCertain && Forecast.Fits(today) ? ", though the traffic is still too short to be sure of today's"
                : "";
            return best == today
                ? $"Keep {Duration.Write(today.Ttl)}, which hits {Result(today)}{caveat}."
                : $"{(best.Ttl > today.Ttl ? "Raise" : "Lower")} the TTL to {Change}, which hits {Result(best)}, " +
                    $"against {Result(today)} today{caveat}.";
        }
    }

    /// <summary>In place of the advice, for a TTL that follows it.</summary>
    public string Following => Forecast.Traffic.IsEnough
        ? $"The TTL follows the advice. It is at {Duration.Write(Forecast.Current.Ttl)}, which hits {Result(Forecast.Current)}."
        : $"The TTL follows the advice, and stays at {Duration.Write(Forecast.Current.Ttl)} until there is enough traffic to judge.";

    public string Basis => Forecast.Traffic is var traffic && traffic.Requests == 0
        ? "No requests yet."
        : $"Replayed from {Format.Count(traffic.Requests, "request")} over {Rounded(traffic.Span)}" +
            (traffic.OneKeyIn > 1 ? $", sampling one key in {traffic.OneKeyIn:N0} at the busiest." : ".") +
            (traffic.IsEnough && traffic.Horizon < TtlForecast.MaxTtl
                ? $" That is too short to tell past {Rounded(traffic.Horizon)}."
                : "");

    public ForecastChart HitRates => new("Hit rate", Forecast, point => point.HitRate, null, 1, rate => $"{rate:0%}");

    public ForecastChart Memory => new(
        "Redis memory", Forecast, point => point.PeakBytes, point => point.Bytes,
        Math.Max(1 << 10, Forecast.Points.Max(point => point.PeakBytes)), bytes => $"{ByteSize.Write((long)bytes)}", Forecast.RoomBytes);

    private static string Result(ForecastPoint point) => $"{point.HitRate:0.#%} with up to {ByteSize.Write(point.PeakBytes)}";

    private static string Rounded(TimeSpan span) =>
        span.TotalHours >= 2 ? Format.Count((long)span.TotalHours, "hour")
        : span.TotalMinutes >= 2 ? Format.Count((long)span.TotalMinutes, "minute")
        : Format.Count((long)span.TotalSeconds, "second");
}
