using ChatWeb.Caching;
using ChatWeb.Core.Storage;
using ChatWeb.Hosting;

namespace ChatWeb.Pages.Admin;

/// <summary>A part of one minute's bar, in hundredths of the chart's height.</summary>
internal sealed record Bar(int Minute, string Shade, double Top, double Height);

/// <summary>One kind of partial over the last hour, and what to do about its TTL.</summary>
internal sealed record CacheReport(PartialKind Kind, IReadOnlyList<CacheCount> Counts, TimeSpan Ttl, TimeSpan Configured, bool IsOverridden)
{
    private const int FewestToJudge = 20;
    private const double ShareWorthActingOn = 0.1;

    private static readonly (string Name, string Shade, Outcome[] Outcomes)[] Series =
    [
        ("Memory hits", "memory", [Outcome.Memory]),
        ("Redis hits", "redis", [Outcome.Redis]),
        ("Misses: expired", "expired", [Outcome.Expired]),
        ("Misses: changed", "changed", [Outcome.Changed]),
        ("Misses: first use", "first", [Outcome.First, Outcome.Off]),
    ];

    public string Title =>
        Kind switch { PartialKind.Messages => "Latest messages", PartialKind.History => "Older pages", _ => "Chat lists" };

    public IEnumerable<(string Name, string Shade, long Count)> Totals =>
        Series.Select(series => (series.Name, series.Shade, Sum(Counts, series.Outcomes)));

    public long Peak => Counts.GroupBy(count => count.Age).Select(minute => minute.Sum(count => count.Count)).DefaultIfEmpty().Max();

    public string Advice
    {
        get
        {
            double all = Counts.Sum(count => count.Count);
            var (expired, changed) = (Sum(Counts, Outcome.Expired) / all, Sum(Counts, Outcome.Changed) / all);
            if (Ttl == TimeSpan.Zero)
                return "This cache is off, so every request is rendered. Set a TTL to turn it on.";
            if (all < FewestToJudge)
                return "There were too few requests in the last hour to judge this TTL.";
            if (expired >= ShareWorthActingOn)
            {
                return $"{expired:0%} of requests missed because an entry was gone while still right. " +
                    "Raise the TTL, or give Redis more memory if it is evicting.";
            }

            return changed >= ShareWorthActingOn
                ? $"{changed:0%} of requests missed because the content had changed. No TTL would help, so leave it."
                : $"Only {expired:0%} of requests would gain from a longer TTL. Leave it.";
        }
    }

    public IEnumerable<Bar> Bars()
    {
        var scale = 100.0 / Peak;
        foreach (var minute in Counts.GroupBy(count => count.Age))
        {
            var top = 100.0;
            foreach (var (_, shade, outcomes) in Series)
            {
                if (Sum(minute, outcomes) * scale is > 0 and var height)
                    yield return new(CacheCounts.Minutes - 1 - minute.Key, shade, Math.Round(top -= height, 2), Math.Round(height, 2));
            }
        }
    }

    private static long Sum(IEnumerable<CacheCount> counts, params Outcome[] outcomes) =>
        counts.Where(count => outcomes.Contains(Enum.Parse<Outcome>(count.Outcome))).Sum(count => count.Count);
}
