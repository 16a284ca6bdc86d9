using ChatWeb.Core.CacheStatistics;

namespace ChatWeb.BrowserTests;

internal static class Traffic
{
    /// <summary>Adds past requests: six for each key, within seconds or minutes. Half the keys are then evicted.</summary>
    public static Task Add(Node node, string kind, int minutes)
    {
        const int Keys = 1000, Each = 6;
        var (random, span) = (new Random(1), minutes * 60e6);
        var asks = Enumerable.Range(1, Keys).SelectMany(key =>
        {
            var (start, life) = (-span * random.NextDouble(), 1e6 * Math.Pow(900, random.NextDouble()));
            return Enumerable.Range(0, Each + 1)
                .Select(i => new TraceEntry((ulong)key, (long)(start + life * i / Each), i < Each ? 5000 : 0))
                .Where(entry => entry.At < 0 && (!entry.IsEviction || key % 2 == 0));
        }).ToArray();
        return node.Get<CacheTraces>().Add(kind, new(asks.Count(entry => !entry.IsEviction), 0, asks), () => 0);
    }
}
