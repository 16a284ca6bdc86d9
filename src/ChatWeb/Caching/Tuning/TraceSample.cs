using ChatWeb.Core.CacheStatistics;

namespace ChatWeb.Caching.Tuning;

/// <summary>This node's requests for one kind of partial since they were last saved. Its memory is bounded.</summary>
internal sealed class TraceSample(Func<long> now)
{
    public const int MaxEntries = 5000;

    // A request so soon after another for its key is a hit under any TTL worth having, so it is only counted.
    private const long CloseMicroseconds = 100_000;

    private readonly Lock sync = new();
    private readonly List<TraceEntry> entries = [];
    private readonly Dictionary<ulong, long> lastAsked = [];
    private readonly Dictionary<long, HashSet<ulong>> evictable = [];
    private int evictableKeys;
    private long requests;
    private bool wasAskedSincePurge;
    private volatile int level;

    /// <param name="group">Keys of one group are evicted together.</param>
    public void Record(ulong key, long group, int bytes)
    {
        Interlocked.Increment(ref requests);
        if (!TraceEntry.IsSampled(key, level))
            return;
        var at = now();
        lock (sync)
        {
            if (lastAsked.TryGetValue(key, out var last) && at - last < CloseMicroseconds)
                return;
            (lastAsked[key], wasAskedSincePurge) = (at, true);
            RememberGroup(key, group);
            Add(new(key, at, bytes));
        }
    }

    /// <param name="isPurge">Whether the nodes' memory drops the keys too.</param>
    public void Evict(long group, bool isPurge)
    {
        lock (sync)
        {
            if (!evictable.Remove(group, out var keys))
                return;
            evictableKeys -= keys.Count;
            foreach (var key in keys.Where(key => TraceEntry.IsSampled(key, level)))
            {
                Add(new(key, now(), isPurge ? TraceEntry.Purged : TraceEntry.Evicted));
                if (isPurge)
                    lastAsked.Remove(key);
            }
        }
    }

    public void PurgeAll()
    {
        lock (sync)
        {
            // Sampling cannot thin these out, so one that follows another is not kept.
            if (wasAskedSincePurge)
                Add(new(TraceEntry.AllKeys, now(), TraceEntry.Purged));
            (wasAskedSincePurge, evictableKeys) = (false, 0);
            evictable.Clear();
            lastAsked.Clear();
        }
    }

    public TracePart Take()
    {
        lock (sync)
        {
            var part = new TracePart(Interlocked.Exchange(ref requests, 0), level, [.. entries]);
            entries.Clear();
            lastAsked.Clear();
            return part;
        }
    }

    public void SampleAt(int shared)
    {
        lock (sync)
            level = shared;
    }

    private void Add(TraceEntry entry)
    {
        entries.Add(entry);
        while (entries.Count > MaxEntries)
        {
            level++;
            entries.RemoveAll(each => !TraceEntry.IsSampled(each.Key, level));
            lastAsked.Clear();
        }
    }

    // A key that is forgotten here counts as held until it expires, which errs towards more memory.
    private void RememberGroup(ulong key, long group)
    {
        if (evictableKeys >= MaxEntries)
        {
            evictable.Clear();
            evictableKeys = 0;
        }
        if (!evictable.TryGetValue(group, out var keys))
            evictable[group] = keys = [];
        if (keys.Add(key))
            evictableKeys++;
    }
}
