using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>A kind of partial whose TTL follows the advice.</summary>
internal sealed record FollowedKind(PartialKind Kind, TimeSpan Ttl, IReadOnlyList<TracePart> Trace);

/// <summary>These names are stored in the audit log.</summary>
internal enum StepReason { MoreHits, OverBudget, MakesRoom, LessMemory }

/// <param name="From">What the old TTL did with the traffic that decided.</param>
internal sealed record TtlStep(PartialKind Kind, ForecastPoint From, ForecastPoint To, StepReason Reason);

internal sealed record PastStep(PartialKind Kind, Stamp At, bool IsRaise);

/// <summary>
/// Decides whether TTLs should move. It replays the last 30 seconds, the last minute, and so on by doubling, so that it sees both a
/// sudden change and a slow gain. <see cref="CacheBudget"/> makes a TTL that is too long harmless, so it raises readily and lowers slowly.
/// </summary>
/// <param name="history">The steps of the last day, oldest first.</param>
internal sealed class TtlPlanner(IReadOnlyList<FollowedKind> kinds, IReadOnlyList<PastStep> history, long budgetBytes, Stamp now)
{
    // A TTL is raised only if its peak fits the budget, but lowered only once its average would pass it by this much.
    private const double Tolerance = 1.1;

    // A short window hides what a long TTL gains, so a kind is lowered only to free at least this share of the budget.
    private const double MinShareFreed = 0.1;
    private const int MaxRaiseAhead = 8;

    private static readonly TimeSpan MinWindow = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan CalmBeforeSavingMemory = TimeSpan.FromHours(1);

    private TimeSpan SinceLastStep => history is [.., var last] ? now.Time - last.At.Time : TimeSpan.MaxValue;

    /// <summary>Each lowering that had to be undone makes the next wait four times as long, so a swing dies out.</summary>
    private bool MayLower => SinceLastStep >= MinWindow * Math.Pow(4, Math.Min(6, history.GroupBy(step => step.Kind)
        .Select(steps => steps.Zip(steps.Skip(1)).Count(pair => !pair.First.IsRaise && pair.Second.IsRaise)).DefaultIfEmpty().Max()));

    public List<TtlStep> NextSteps()
    {
        var windows = Windows().ToList();
        var recent = TimeSpan.FromTicks(Math.Max(MinWindow.Ticks, 2 * kinds.Max(kind => kind.Ttl.Ticks)));
        foreach (var (length, curves) in windows)
        {
            // Traffic from before the last step has had its say, and may not undo it.
            var mayLower = MayLower && length <= SinceLastStep && length <= recent;
            var isOver = mayLower && curves.Sum(curve => curve.Current.Bytes) > budgetBytes * Tolerance;
            if (BestPlan(curves, mayLower) is not { } plan || (!isOver && Score(curves, plan) <= 0))
                continue;
            var lowering = isOver ? StepReason.OverBudget : StepReason.MakesRoom;
            RaiseAhead(plan, curves, whole: windows[^1].Curves);
            return [.. curves.Zip(plan).Where(each => each.Second != each.First.Current)
                .Select(each => each.First.StepTo(each.Second, each.Second.Ttl > each.First.Current.Ttl ? StepReason.MoreHits : lowering))];
        }

        return MayLower && SinceLastStep >= CalmBeforeSavingMemory ? SaveMemory(windows.ConvertAll(window => window.Curves)) : [];
    }

    /// <summary>Lowers a TTL where no window finds a use for it, if that at least halves its memory.</summary>
    private static List<TtlStep> SaveMemory(List<TtlCurve[]> windows) =>
    [
        .. from each in windows[^1].Index()
           let whole = each.Item
           where whole.IsEnough && whole.Current.IsCertain
           let shorter = whole.At(windows.Select(curves => curves[each.Index]).Where(curve => curve.IsEnough).Max(curve => curve.Knee))
           where shorter.PeakBytes * 2 <= whole.Current.PeakBytes
           select whole.StepTo(shorter, StepReason.LessMemory),
    ];

    private static double Score(TtlCurve[] curves, ForecastPoint[] plan) => curves.Zip(plan, (curve, point) => curve.Gain(point)).Sum();

    private IEnumerable<(TimeSpan Length, TtlCurve[] Curves)> Windows()
    {
        var (all, last) = (kinds.Sum(kind => kind.Trace.Sum(part => part.Entries.Length)), -1);
        for (var length = MinWindow; last < all && length < 2 * CacheTraces.Retention; length *= 2)
        {
            var traces = kinds.Select(kind => kind.Trace.Select(part => part.Since(now + -length)).ToList()).ToList();
            var count = traces.Sum(trace => trace.Sum(part => part.Entries.Length));
            // A window with little more than the one before would only repeat its work.
            if (count < all && count <= last * 1.25)
                continue;
            last = count;
            yield return (length, [.. kinds.Zip(traces, (kind, trace) => new TtlCurve(kind.Kind, kind.Ttl, new(trace)))]);
        }
    }

    /// <summary>The TTLs that together save the most misses within the budget: first on the ladder, then between its rungs.</summary>
    private ForecastPoint[]? BestPlan(TtlCurve[] curves, bool mayLower)
    {
        ForecastPoint[]? Best(IEnumerable<IEnumerable<ForecastPoint>> choices) => choices
            .Aggregate((List<ForecastPoint[]>)[[]], (plans, points) =>
                [.. points.SelectMany(_ => plans, ForecastPoint[] (point, plan) => [.. plan, point])])
            .Where(plan => plan.Sum(point => point.PeakBytes) <= budgetBytes)
            .MaxBy(plan => Score(curves, plan));

        IEnumerable<ForecastPoint> Allowed(TtlCurve curve, IEnumerable<ForecastPoint> points) => points.Where(point =>
            point.Ttl >= curve.Current.Ttl || (mayLower && curve.Current.PeakBytes - point.PeakBytes >= budgetBytes * MinShareFreed));

        return Best(curves.Select(curve => Allowed(curve, curve.Choices))) is { } rough
            ? Best(curves.Zip(rough, (curve, point) => Allowed(curve, curve.Choices.Concat(curve.JustAbove(point)))))
            : null;
    }

    /// <summary>
    /// Where the gain goes on to the end of the window, only misses could show how far. So such a TTL rises further at once, as long as
    /// its memory would fit even if it grew at today's rate.
    /// </summary>
    private void RaiseAhead(ForecastPoint[] plan, TtlCurve[] curves, TtlCurve[] whole)
    {
        double free = budgetBytes - plan.Sum(point => point.PeakBytes);
        foreach (var (i, curve) in curves.Index())
        {
            var point = plan[i];
            if (point.Ttl <= curve.Current.Ttl || point.Ttl != curve.Knee || point.IsCertain)
                continue;
            var longest = whole[i].At(whole[i].Knee).IsCertain ? whole[i].Knee : TtlForecast.MaxTtl;
            var further = TtlForecast.Ladder.LastOrDefault(
                ttl => ttl > point.Ttl && ttl <= MaxRaiseAhead * point.Ttl && ttl <= longest && curve.GrowthUpTo(ttl) <= free, point.Ttl);
            (plan[i], free) = (curve.At(further), free - curve.GrowthUpTo(further));
        }
    }
}
