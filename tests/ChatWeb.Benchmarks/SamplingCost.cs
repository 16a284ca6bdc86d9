using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;
using ChatWeb.Caching;
using ChatWeb.Caching.Tuning;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Benchmarks;

/// <summary>Timed by itself, since rounds of wrk differ by far more than this costs.</summary>
internal static class SamplingCost
{
    private const int SecondsBetweenSaves = 5;

    /// <summary>Times noting and saving five seconds of hits, against those seconds, for few keys and for many.</summary>
    public static async Task Report(Bench bench, double hitsPerSecond)
    {
        var (sampler, fragment, shares) =
            (bench.Seeder.Get<TrafficSampler>(), DeflatedFragment.Of(Prose.Messages(1)[0]), new List<double>());
        foreach (var keys in new[] { 200, 20_000 })
        {
            var partials = Enumerable.Range(0, keys)
                .Select(chat => new CachedPartial(new(new(PartialKind.Messages, chat), 1, 1), fragment, default));
            var hits = new Random(1).GetItems(partials.ToArray(), (int)(hitsPerSecond * SecondsBetweenSaves));
            var clock = Stopwatch.StartNew();
            const int Rounds = 30;
            for (var round = 0; round < Rounds; round++)
            {
                Parallel.ForEach(hits.Chunk(hits.Length / 2), half => Array.ForEach(half, sampler.Record));
                await sampler.Save();
            }
            shares.Add(100 * clock.Elapsed.TotalSeconds / Rounds / SecondsBetweenSaves);
        }
        ResultTable.AtMost(3, "Sampling for the forecast, as a share of a warm hit", shares.Max(), "%");

        var reads = await ResultTable.Interleave(rounds: 9, async () =>
        {
            var clock = Stopwatch.StartNew();
            await bench.Seeder.Get<CacheTuning>().Read();
            return clock.Elapsed.TotalMilliseconds;
        });
        ResultTable.Note("Making the forecast from a full sample of one kind", ResultTable.Median(reads[0]), " ms");
    }
}
