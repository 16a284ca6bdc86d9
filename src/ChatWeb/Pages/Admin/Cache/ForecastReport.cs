using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;

namespace ChatWeb.Pages.Admin.Cache;

/// <summary>A forecast in words, and as charts.</summary>
internal sealed record ForecastReport(TtlForecast Forecast)
{
    /// <summary>The TTL that the button applies, if the advice is to change.</summary>
    public string? Change => Forecast.Recommended is { } best && best != Forecast.Current ? Duration.Write(best.Ttl) : null;

    public Phrase Advice
    {
        get
        {
            const int Needed = TrafficReplay.MinRequests;
            var (today, traffic) = (Forecast.Current, Forecast.Traffic);
            if (!traffic.IsEnough)
                return $"Too little traffic to advise yet: {traffic.Requests:N0} of the {Needed} requests that it takes.";
            if (!Forecast.HasRoom)
                return "Redis has no room for these entries under any TTL, so give it more memory.";
            if (Forecast.Recommended is not { } best)
                return $"The traffic so far is too short to judge {Duration.Write(today.Ttl)} or more, so leave it for now.";

            Phrase? caveat = Forecast.IsStillRising ? "The traffic is still too short to judge a longer TTL."
                : Forecast.IsHeldByMemory ? "A longer TTL would hit more, but not fit in Redis."
                : !today.IsCertain && Forecast.Fits(today) ? "The traffic is still too short to be sure of today's TTL."
                : null;
            return Phrase.Sentences(Comparison(today, best), caveat);
        }
    }

    /// <summary>In place of the advice, for a TTL that follows it.</summary>
    public Phrase Following
    {
        get
        {
            var (ttl, hitRate, memory) = Figures(Forecast.Current);
            return Forecast.Traffic.IsEnough
                ? Phrase.Of($"The TTL follows the advice. It is at {ttl}, which hits {hitRate} with up to {memory}.")
                : $"The TTL follows the advice, and stays at {ttl} until there is enough traffic to judge.";
        }
    }

    public Phrase Basis => Forecast.Traffic switch
    {
        { Requests: 0 } => "No requests yet.",
        { IsEnough: true } traffic when traffic.Horizon < TtlForecast.MaxTtl =>
            Phrase.Sentences(Replayed(traffic), $"That is too short to tell past {Rounded(traffic.Horizon)}."),
        var traffic => Replayed(traffic),
    };

    public ForecastChart HitRates =>
        new("Hit rate", "Hit rate against the TTL.", Forecast, point => point.HitRate, null, 1, rate => $"{rate:0%}");

    public ForecastChart Memory => new(
        "Redis memory", "Redis memory against the TTL.", Forecast, point => point.PeakBytes, point => point.Bytes,
        Math.Max(1 << 10, Forecast.Points.Max(point => point.PeakBytes)), bytes => ByteSize.Write((long)bytes), Forecast.RoomBytes);

    private static Phrase Comparison(ForecastPoint today, ForecastPoint best)
    {
        var ((ttl, hitRate, memory), (_, oldHitRate, oldMemory)) = (Figures(best), Figures(today));
        if (best == today)
            return $"Keep {ttl}, which hits {hitRate} with up to {memory}.";
        if (best.Ttl > today.Ttl)
            return $"Raise the TTL to {ttl}, which hits {hitRate} with up to {memory}, against {oldHitRate} with up to {oldMemory} today.";
        return $"Lower the TTL to {ttl}, which hits {hitRate} with up to {memory}, against {oldHitRate} with up to {oldMemory} today.";
    }

    private static (string Ttl, Phrase HitRate, Phrase Memory) Figures(ForecastPoint point) =>
        (Duration.Write(point.Ttl), Phrase.Of($"{point.HitRate:0.#%}"), ByteSize.Write(point.PeakBytes));

    private static Phrase Replayed(TrafficReplay traffic) => traffic.OneKeyIn > 1
        ? Phrase.Plural(
            traffic.Requests,
            "Replayed from {0} request over {1}, sampling one key in {2} at the busiest.",
            "Replayed from {0} requests over {1}, sampling one key in {2} at the busiest.",
            Rounded(traffic.Span), Format.Number(traffic.OneKeyIn))
        : Phrase.Plural(
            traffic.Requests, "Replayed from {0} request over {1}.", "Replayed from {0} requests over {1}.", Rounded(traffic.Span));

    private static Phrase Rounded(TimeSpan span) =>
        span.TotalHours >= 2 ? Phrase.Plural((long)span.TotalHours, "{0} hour", "{0} hours")
        : span.TotalMinutes >= 2 ? Phrase.Plural((long)span.TotalMinutes, "{0} minute", "{0} minutes")
        : Phrase.Plural((long)span.TotalSeconds, "{0} second", "{0} seconds");
}
