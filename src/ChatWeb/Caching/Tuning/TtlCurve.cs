using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>What TTLs would have done for one kind of partial, in one window of the <see cref="TtlPlanner"/>.</summary>
internal sealed class TtlCurve
{
    // A change has to save more misses than both of these: a number in the sample, and a share of today's.
    private const int MinMissesSaved = 20;
    private const double MinShareSaved = 0.02;

    private readonly Dictionary<TimeSpan, ForecastPoint> points = [];
    private readonly PartialKind kind;
    private readonly TrafficReplay traffic;

    public TtlCurve(PartialKind kind, TimeSpan ttl, TrafficReplay traffic)
    {
        (this.kind, this.traffic) = (kind, traffic);
        Current = At(ttl);
        // Past the time seen, all TTLs do the same.
        var ladder = TtlForecast.Ladder.Take(TtlForecast.Ladder.Count(rung => rung <= traffic.Span) + 1).Select(At).ToList();
        Knee = ladder.First(point => point.HitRate >= ladder.Max(each => each.HitRate) - TtlForecast.Slack(ladder)).Ttl;
    }

    public ForecastPoint Current { get; }

    /// <summary>The shortest TTL that has nearly all of the gain, whatever its memory.</summary>
    public TimeSpan Knee { get; }

    public bool IsEnough => traffic.IsEnough;

    public IEnumerable<ForecastPoint> Choices => TtlForecast.Ladder.Where(ttl => IsEnough && ttl <= Knee).Select(At).Prepend(Current);

    public ForecastPoint At(TimeSpan ttl) => points.GetValueOrDefault(ttl) ?? (points[ttl] = traffic.Under(ttl));

    /// <summary>The misses that a change would save, less those that it must save to be worth making.</summary>
    public double Gain(ForecastPoint point) => point == Current ? 0
        : ((point.HitRate - Current.HitRate) * traffic.Requests)
            - Math.Max(MinMissesSaved * traffic.OneKeyIn, MinShareSaved * (1 - Current.HitRate) * traffic.Requests);

    /// <summary>How many more bytes than the whole window's a longer TTL would take, at the rate of the window's second half.</summary>
    public double GrowthUpTo(TimeSpan ttl) =>
        (At(traffic.Span).PeakBytes - At(traffic.Horizon).PeakBytes) * Math.Max(0, (ttl - traffic.Span) / traffic.Horizon);

    /// <summary>A few TTLs in round numbers, on the way to the next rung.</summary>
    public IEnumerable<ForecastPoint> JustAbove(ForecastPoint point)
    {
        var unit = TimeSpan.FromSeconds(point.Ttl.TotalMinutes switch { < 1 => 1, < 10 => 10, _ => 60 });
        return ((double[])[1.1, 1.2, 1.35, 1.5]).Select(factor => Math.Round(point.Ttl * factor / unit) * unit)
            .Where(ttl => IsEnough && ttl > point.Ttl && ttl < Knee).Select(At);
    }

    public TtlStep StepTo(ForecastPoint point, StepReason reason) => new(kind, Current, point, reason);
}
