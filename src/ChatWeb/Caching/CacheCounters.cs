using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>Counts this node's hits and misses, and adds them to the totals of all nodes.</summary>
internal sealed class CacheCounters(CacheCounts totals)
{
    private static readonly int Outcomes = Enum.GetValues<CacheOutcome>().Length;

    private readonly Cell[] cells =
        [.. Enum.GetValues<PartialKind>().SelectMany(_ => Enum.GetValues<CacheOutcome>(), (kind, outcome) => new Cell(kind, outcome))];

    public IEnumerable<(PartialKind Kind, CacheOutcome Outcome, long Count)> SinceStart =>
        cells.Select(cell => (cell.Kind, cell.Outcome, cell.Count));

    /// <param name="cost">Zero for a hit.</param>
    public void Count(PartialKind kind, CacheOutcome outcome, RenderCost cost) => cells[((int)kind * Outcomes) + (int)outcome].Add(cost);

    public Task Save()
    {
        List<CacheCount> fresh;
        lock (cells)
            fresh = [.. cells.Select(cell => cell.TakeUnsaved()).OfType<CacheCount>()];
        return fresh.Count > 0 ? totals.Add(fresh) : Task.CompletedTask;
    }

    private sealed class Cell(PartialKind kind, CacheOutcome outcome)
    {
        private long count, saved, wait, processor;

        public PartialKind Kind => kind;

        public CacheOutcome Outcome => outcome;

        public long Count => Interlocked.Read(ref count);

        public void Add(RenderCost cost)
        {
            Interlocked.Increment(ref count);
            if (cost == default)
                return;
            Interlocked.Add(ref wait, (long)cost.Wait.TotalMicroseconds);
            Interlocked.Add(ref processor, (long)cost.Processor.TotalMicroseconds);
        }

        public CacheCount? TakeUnsaved() => Count is var now && now - Interlocked.Exchange(ref saved, now) is > 0 and var fresh
            ? new(0, $"{kind}", $"{outcome}", fresh, Interlocked.Exchange(ref wait, 0), Interlocked.Exchange(ref processor, 0))
            : null;
    }
}
