using ChatWeb.Caching.Tuning;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Tests.Caching;

/// <summary>The planner's decisions, on traffic whose times are given. Each entry takes 1,000 bytes.</summary>
public class TtlPlannerTests
{
    private const long Ample = 1_000_000_000;

    [Theory]
    [InlineData(45, 45, null)] // Too few requests.
    [InlineData(300, 15, null)] // Too few of them would gain.
    [InlineData(300, 300, 5)]
    public void A_TTL_rises_only_on_enough_evidence(int keys, int askedTwice, int? expected)
    {
        var traffic = Enumerable.Range(0, keys)
            .SelectMany(key => new[] { At(key, key), At(key + 4, key) }.Take(key < askedTwice ? 2 : 1));

        var steps = Plan([Kind(1, traffic)], Ample, now: keys + 5);

        Assert.Equal(expected, (int?)steps.SingleOrDefault()?.To.Ttl.TotalSeconds);
    }

    [Theory]
    [InlineData(Ample, 180)]
    [InlineData(350_000, 45)]
    public void While_the_gain_goes_on_a_TTL_rises_ahead_of_the_traffic_as_far_as_is_sure_to_fit(long budget, int expected) => Assert.Equal(
        expected, Assert.Single(Plan([Kind(1, Random(0, 30, perSecond: 10, keys: 600))], budget, now: 30)).To.Ttl.TotalSeconds);

    [Fact]
    public void A_TTL_that_passes_the_budget_falls_to_about_the_longest_that_fits()
    {
        var step = Assert.Single(Plan([Kind(600, Random(0, 60, perSecond: 100, keys: 5000))], budget: 1_200_000, now: 60));

        Assert.Equal(StepReason.OverBudget, step.Reason);
        Assert.InRange(step.To.PeakBytes, 1_000_000, 1_200_000);
    }

    [Fact]
    public void The_budget_goes_to_the_kind_that_gains_from_it_and_a_quiet_kind_is_left_alone()
    {
        FollowedKind[] kinds =
        [
            Kind(1, Random(0, 60, perSecond: 50, keys: 500)),
            Kind(10, Random(0, 60, perSecond: 50, keys: 1_000_000)) with { Kind = PartialKind.History },
            Kind(1800, Random(0, 60, perSecond: 0.2, keys: 1000)) with { Kind = PartialKind.Inbox },
        ];

        var steps = Plan(kinds, budget: 620_000, now: 60);

        Assert.Equal(
            [(PartialKind.Messages, StepReason.MoreHits), (PartialKind.History, StepReason.MakesRoom)],
            steps.Select(step => (step.Kind, step.Reason)));
    }

    [Fact]
    public void A_TTL_that_nothing_uses_is_lowered_but_not_soon_after_another_step()
    {
        FollowedKind[] kinds = [Kind(120, Enumerable.Range(0, 600).SelectMany(key => new[] { At(key, key), At(key + 4, key) }))];

        Assert.Equal([(5, StepReason.LessMemory)], Plan(kinds, Ample, now: 605).Select(step => (step.To.Ttl.TotalSeconds, step.Reason)));
        Assert.Empty(Plan(kinds, Ample, now: 605, new PastStep(PartialKind.Messages, default, IsRaise: true)));
    }

    [Theory]
    [InlineData(300_000)]
    [InlineData(Ample)]
    public void On_steady_traffic_a_TTL_never_turns_back_and_comes_to_rest(long budget)
    {
        var steps = Follow([.. Random(0, 1800, perSecond: 10, keys: 600, lifetime: 120)], seconds: 1800, budget);

        Assert.All(steps, step => Assert.True(step.IsRaise));
        Assert.InRange(steps[^1].At.Value / 1e6, 0, 900);
    }

    [Fact]
    public void A_rush_that_comes_every_four_minutes_soon_stops_moving_the_TTL()
    {
        var traffic = Enumerable.Range(0, 12).SelectMany(round =>
            Random(round * 240, 60, perSecond: 20, keys: 1500).Concat(Random((round * 240) + 60, 180, perSecond: 4, keys: 150)));

        var steps = Follow([.. traffic], seconds: 12 * 240, budget: 200_000);

        Assert.InRange(steps.Count(step => !step.IsRaise), 1, 4);
    }

    /// <summary>Plans every 20 seconds, from a TTL of one second.</summary>
    private static List<PastStep> Follow(TraceEntry[] traffic, int seconds, long budget)
    {
        var (ttl, history) = (1.0, new List<PastStep>());
        for (var now = 20; now <= seconds; now += 20)
        {
            foreach (var step in Plan([Kind(ttl, traffic.Where(entry => entry.At <= now * 1e6))], budget, now, [.. history]))
            {
                history.Add(new(step.Kind, new(now * 1_000_000L), step.To.Ttl > step.From.Ttl));
                ttl = step.To.Ttl.TotalSeconds;
            }
        }

        return history;
    }

    private static List<TtlStep> Plan(FollowedKind[] kinds, long budget, int now, params PastStep[] history) =>
        new TtlPlanner(kinds, history, budget, new(now * 1_000_000L)).NextSteps();

    private static FollowedKind Kind(double ttl, IEnumerable<TraceEntry> traffic) =>
        traffic.ToArray() is var entries ? new(PartialKind.Messages, TimeSpan.FromSeconds(ttl), [new(entries.Length, 0, entries)]) : null;

    private static TraceEntry At(double seconds, int key) => new((ulong)key + 1, (long)(seconds * 1e6), 1000);

    /// <param name="lifetime">After so many seconds, a key changes.</param>
    private static IEnumerable<TraceEntry> Random(int start, int seconds, double perSecond, int keys, int lifetime = 1_000_000)
    {
        var random = new Random(start);
        for (var at = 0.0; at < seconds; at -= Math.Log(1 - random.NextDouble()) / perSecond)
        {
            var key = random.Next(keys);
            yield return At(start + at, key + (keys * (int)((at + (key % lifetime)) / lifetime)));
        }
    }
}
