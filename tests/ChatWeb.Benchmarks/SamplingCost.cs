using System.Diagnostics;
using ChatWeb.Caching;
using ChatWeb.Hosting;
using ChatWeb.Web;

namespace ChatWeb.Benchmarks;

/// <summary>Timed by itself, since rounds of wrk differ by far more than this costs.</summary>
internal static class SamplingCost
{
    private const int SecondsBetweenSaves = 5;

    /// <returns>The time to note and save five seconds of hits, in percent of those seconds, for few keys or many, whichever is worse.</returns>
    public static async Task<double> Share(Bench bench, double hitsPerSecond)
    {
        var (sampling, fragment, shares) = (bench.Seeder.Get<Sampling>(), Fragment.Of(Prose.Messages(1)[0]), new List<double>());
        foreach (var keys in new[] { 200, 20_000 })
        {
            var partials = Enumerable.Range(0, keys).Select(chat => new CachedPartial(new(new(PartialKind.Messages, chat), 1, 1), fragment, default));
            var hits = new Random(1).GetItems(partials.ToArray(), (int)(hitsPerSecond * SecondsBetweenSaves));
            var clock = Stopwatch.StartNew();
            const int Rounds = 30;
            for (var round = 0; round < Rounds; round++)
            {
                Parallel.ForEach(hits.Chunk(hits.Length / 2), half => Array.ForEach(half, sampling.Note));
                await sampling.Save();
            }
            shares.Add(100 * clock.Elapsed.TotalSeconds / Rounds / SecondsBetweenSaves);
        }
        return shares.Max();
    }
}
