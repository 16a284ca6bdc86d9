using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Pages.Admin.Cache;

namespace ChatWeb.Tests.Caching;

/// <summary>The forecast's arithmetic, on traffic whose times are given.</summary>
public class ReplayTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(4, 0)]
    [InlineData(5, 0.5)]
    [InlineData(9, 2 / 3.0)]
    [InlineData(3600, 119 / 120.0)]
    public void An_entry_lives_from_its_render_and_a_hit_does_not_renew_it(int ttl, double hitRate) =>
        Assert.Equal(hitRate, Of(Every(4, times: 120)).Under(TimeSpan.FromSeconds(ttl)).HitRate, precision: 6);

    [Fact]
    public void Memory_is_held_until_an_entry_expires_or_is_evicted()
    {
        var kept = Of([.. Every(10, times: 11), .. Every(10, times: 11, key: 2)]).Under(TimeSpan.FromSeconds(5));
        var evicted = Of([At(0), At(75) with { Bytes = 0 }, At(100, key: 2)]).Under(TimeSpan.FromDays(1));

        Assert.Equal((2000 * 45 / 95, 2000), (kept.Bytes, kept.PeakBytes));
        Assert.Equal((500, 1000), (evicted.Bytes, evicted.PeakBytes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void After_a_purge_of_its_key_or_of_all_an_entry_is_rendered_again_and_lives_a_whole_TTL(int purged)
    {
        var point = Of([At(0), At(10, purged, TraceEntry.Purged), At(20), At(40), At(45, key: 2)]).Under(TimeSpan.FromSeconds(30));

        Assert.Equal((0.25, 2000), (point.HitRate, point.PeakBytes));
    }

    [Theory]
    [InlineData(0UL)]
    [InlineData(ulong.MaxValue)]
    public void A_busy_nodes_sample_is_bounded_and_forecasts_as_the_whole_would_with_or_without_the_hot_key(ulong hot)
    {
        var (random, now) = (new Random(1), 0L);
        var keys = Enumerable.Range(0, 20_000).Select(_ => (ulong)random.NextInt64()).ToArray();
        var (sample, parts, whole) = (new TraceSample(() => now), new List<TracePart>(), new List<TraceEntry>());
        for (; now < 30_000_000; now += 100)
        {
            whole.Add(new(random.Next(3) == 0 ? hot : keys[random.Next(keys.Length)], now, 1000));
            sample.Record(whole[^1].Key, group: 0, 1000);
            if (whole.Count % 50_000 == 0)
                parts.Add(sample.Take());
        }

        Assert.All(parts, part => Assert.InRange(part.Entries.Length, 1000, TraceSample.MaxEntries));
        foreach (var ttl in new[] { 1, 5, 15 }.Select(seconds => TimeSpan.FromSeconds(seconds)))
        {
            var (sampled, exact) = (new TrafficReplay(parts).Under(ttl), Of([.. whole]).Under(ttl));
            Assert.Equal(exact.HitRate, sampled.HitRate, tolerance: 0.03);
            Assert.Equal(exact.Bytes, sampled.Bytes, tolerance: exact.Bytes / 10.0);
        }
    }

    [Theory]
    [InlineData(99, 1, null, null, "Too little traffic to advise yet: 99 of the 100")]
    [InlineData(3000, 1, null, "45s", "Raise the TTL to 45s, which hits 80% with up to 5 KB, against 0% with up to 2 KB today.")]
    [InlineData(3000, 45, null, null, "Keep 45s, which hits 80% with up to 5 KB.")]
    [InlineData(3000, 600, null, "45s", "Lower the TTL to 45s, which hits 80% with up to 5 KB, against 80% with up to 60 KB today.")]
    [InlineData(3000, 86_400, null, "45s", "The traffic is still too short to be sure of today's TTL.")]
    [InlineData(3000, 1, 4000, "5s", "A longer TTL would hit more, but not fit in Redis.")]
    [InlineData(3000, 600, 0, "45s", "Lower the TTL to 45s")]
    [InlineData(3000, 1, 0, null, "Redis has no room")]
    public void The_advice_is_the_shortest_TTL_that_fits_and_has_nearly_all_of_the_gain(
        int requests, int ttl, int? freeBytes, string? change, string words)
    {
        // Every ten seconds a new key, which is asked for again after 2, 4, 25 and 40 seconds.
        var traffic = Enumerable.Range(0, requests).Select(i => At(i / 5 * 10 + new[] { 0, 2, 4, 25, 40 }[i % 5], key: i / 5, bytes: 1024));
        var redis = freeBytes is { } free ? new RedisInfo(UsedBytes: 10_000 - free, MaxBytes: 10_000, 0, "allkeys-lru") : null;

        var report = new ForecastReport(new(Of([.. traffic]), TimeSpan.FromSeconds(ttl), redis));

        Assert.Contains(words, report.Advice.English);
        Assert.Equal(change, report.Change);
    }

    [Theory]
    [InlineData(1, "30s", "The traffic is still too short to judge a longer TTL.")]
    [InlineData(120, null, "The traffic so far is too short to judge 2m or more")]
    public void While_the_gain_goes_on_past_the_time_seen_no_TTL_is_lowered(int ttl, string? change, string words)
    {
        var traffic = Of([.. Enumerable.Range(0, 30).SelectMany(key => Every(20, times: 5, key))]);

        var report = new ForecastReport(new(traffic, TimeSpan.FromSeconds(ttl), null));

        Assert.Equal(change, report.Change);
        Assert.Contains(words, report.Advice.English);
        Assert.Equal([true, false], new[] { 30, 45 }.Select(seconds => traffic.Under(TimeSpan.FromSeconds(seconds)).IsCertain));
    }

    [Fact]
    public void A_flood_of_hits_on_one_key_does_not_hide_what_the_others_gain()
    {
        var pairs = Enumerable.Range(0, 200).Select(i => At(i * 4, key: i / 2));

        var forecast = new TtlForecast(new([new(Requests: 1_000_000, 0, [.. pairs])]), TimeSpan.FromSeconds(1), null);

        Assert.Equal(TimeSpan.FromSeconds(5), forecast.Recommended.Ttl);
    }

    private static TraceEntry At(int seconds, int key = 1, int bytes = 1000) => new((ulong)key, seconds * 1_000_000L, bytes);

    private static TraceEntry[] Every(int seconds, int times, int key = 1) =>
        [.. Enumerable.Range(0, times).Select(i => At(i * seconds, key))];

    private static TrafficReplay Of(TraceEntry[] asks) => new([new(asks.Count(entry => !entry.IsEviction), 0, asks)]);
}
