using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>Counts this node's hits and misses, and adds them to the totals of all nodes.</summary>
internal sealed class CacheCounters(CacheCounts totals)
{
    private static readonly (PartialKind Kind, CacheOutcome Outcome)[] Cells =
        [.. Enum.GetValues<PartialKind>().SelectMany(_ => Enum.GetValues<CacheOutcome>(), (kind, outcome) => (kind, outcome))];

    private readonly long[,] counted = new long[Enum.GetValues<PartialKind>().Length, Enum.GetValues<CacheOutcome>().Length];
    private readonly long[] saved = new long[Cells.Length];

    public IEnumerable<(PartialKind Kind, CacheOutcome Outcome, long Count)> SinceStart =>
        Cells.Select(cell => (cell.Kind, cell.Outcome, Interlocked.Read(ref counted[(int)cell.Kind, (int)cell.Outcome])));

    public void Count(PartialKind kind, CacheOutcome outcome) => Interlocked.Increment(ref counted[(int)kind, (int)outcome]);

    public Task Save()
    {
        List<CacheCount> fresh;
        lock (saved)
        {
            fresh = [.. SinceStart
                .Select((cell, i) => new CacheCount(
                    0, cell.Kind.ToString(), cell.Outcome.ToString(), cell.Count - Interlocked.Exchange(ref saved[i], cell.Count)))
                .Where(each => each.Count > 0)];
        }
        return fresh.Count > 0 ? totals.Add(fresh) : Task.CompletedTask;
    }
}
