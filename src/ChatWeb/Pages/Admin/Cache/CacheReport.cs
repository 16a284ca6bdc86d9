using ChatWeb.Caching;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;

namespace ChatWeb.Pages.Admin.Cache;

/// <summary>A part of one minute's bar, in hundredths of the chart's height.</summary>
internal sealed record Bar(int Minute, string Shade, double Top, double Height);

/// <summary>One kind of partial over the last hour.</summary>
internal sealed record CacheReport(CacheState State)
{
    private static readonly (Phrase Name, string Shade, CacheOutcome[] Outcomes)[] Series =
    [
        ("Memory hits", "memory", [CacheOutcome.Memory]),
        ("Redis hits", "redis", [CacheOutcome.Redis]),
        ("Misses: expired", "expired", [CacheOutcome.Expired]),
        ("Misses: changed", "changed", [CacheOutcome.Changed]),
        ("Misses: first use", "first", [CacheOutcome.First, CacheOutcome.Off]),
    ];

    public Phrase Title =>
        State.Kind switch { PartialKind.Messages => "Latest messages", PartialKind.History => "Older pages", _ => "Chat lists" };

    public IEnumerable<(Phrase Name, string Shade, long Count)> Totals =>
        Series.Select(series => (series.Name, series.Shade, Sum(State.LastHour, series.Outcomes)));

    public long Peak =>
        State.LastHour.GroupBy(count => count.Age).Select(minute => minute.Sum(count => count.Count)).DefaultIfEmpty().Max();

    public Phrase Summary => State.Requests == 0
        ? "No requests in the last hour"
        : Phrase.Plural(
            State.Requests, "The last hour: {0} request, {1} hits", "The last hour: {0} requests, {1} hits",
            new Formatted((double)State.Hits / State.Requests, "0%"));

    /// <summary>What a miss costs, and what today's TTL and the advised one make of that.</summary>
    public Phrase Cost
    {
        get
        {
            if (State.MissCost is not { } miss)
                return "";
            var (today, best) = (State.Forecast.Current, State.IsAuto ? null : State.Forecast.Recommended);
            var points = new[] { today, best }.OfType<ForecastPoint>().Distinct().Where(_ => State.Forecast.Traffic.IsEnough);
            return Phrase.Sentences([
                $"A miss costs {Duration.Measured(miss.Wait)} of waiting and {Duration.Measured(miss.Processor)} of processor time.",
                .. points.Select(point => PerHour(Duration.Write(point.Ttl), miss * point.MissesPerHour))]);
        }
    }

    public IEnumerable<Bar> Bars()
    {
        var scale = 100.0 / Peak;
        foreach (var minute in State.LastHour.GroupBy(count => count.Age))
        {
            var top = 100.0;
            foreach (var (_, shade, outcomes) in Series)
            {
                if (Sum(minute, outcomes) * scale is > 0 and var height)
                    yield return new(CacheCounts.Minutes - 1 - minute.Key, shade, Math.Round(top -= height, 2), Math.Round(height, 2));
            }
        }
    }

    private static Phrase PerHour(string ttl, RenderCost cost) =>
        $"At {ttl}, that is {Duration.Measured(cost.Wait)} of waiting and {Duration.Measured(cost.Processor)} of processor time an hour.";

    private static long Sum(IEnumerable<CacheCount> counts, params CacheOutcome[] outcomes) =>
        counts.Where(count => outcomes.Contains(Enum.Parse<CacheOutcome>(count.Outcome))).Sum(count => count.Count);
}
