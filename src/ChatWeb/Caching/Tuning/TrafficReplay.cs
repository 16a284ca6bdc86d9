using ChatWeb.Core.CacheStatistics;

namespace ChatWeb.Caching.Tuning;

/// <param name="Bytes">Redis's memory for the entries, on average once the cache is warm.</param>
/// <param name="MissesPerHour">At the rate of the time seen.</param>
/// <param name="IsCertain">Whether there was enough traffic, for long enough, to tell.</param>
internal sealed record ForecastPoint(TimeSpan Ttl, double HitRate, long Bytes, long PeakBytes, double MissesPerHour, bool IsCertain);

/// <summary>The traffic that all nodes have seen for one kind of partial, ready to be run through a cache with any TTL.</summary>
internal sealed class TrafficReplay
{
    public const int MinRequests = 100;

    private const int AllKeys = -1;

    private readonly Step[] steps;
    private readonly int keys;

    public TrafficReplay(IReadOnlyList<TracePart> parts)
    {
        var numbers = new Dictionary<ulong, int>();
        int NumberOf(TraceEntry entry) => entry is { Key: TraceEntry.AllKeys, Bytes: TraceEntry.Purged } ? AllKeys
            : numbers.TryAdd(entry.Key, numbers.Count) ? numbers.Count - 1 : numbers[entry.Key];
        var all = parts
            .SelectMany(part => part.Entries, (part, entry) => new Step(entry.At, NumberOf(entry), entry.Bytes, 1L << part.Level))
            .OrderBy(step => step.At).ToArray();

        // Evictions before the first request and after the last are no part of the time that was seen.
        var (first, last) = (Array.FindIndex(all, step => step.Bytes > 0), Array.FindLastIndex(all, step => step.Bytes > 0));
        (steps, keys) = (first < 0 ? [] : all[first..(last + 1)], numbers.Count);
        Requests = parts.Sum(part => part.Requests);
        OneKeyIn = parts.Select(part => 1L << part.Level).DefaultIfEmpty(1).Max();
        Span = TimeSpan.FromMicroseconds(steps.Length > 0 ? steps[^1].At - steps[0].At : 0);
    }

    public long Requests { get; }

    public long OneKeyIn { get; }

    public TimeSpan Span { get; }

    public bool IsEnough => Requests >= MinRequests && steps.Length > 0;

    /// <summary>The longest TTL that has run out and been renewed within the time seen.</summary>
    public TimeSpan Horizon => IsEnough ? Span / 2 : TimeSpan.Zero;

    /// <summary>
    /// Only the misses are scaled up from the sample. One hot key can make most of the requests, but never many of the
    /// misses, so it matters little whether the sample holds it.
    /// </summary>
    public ForecastPoint Under(TimeSpan ttl)
    {
        if (ttl == TimeSpan.Zero || steps.Length == 0)
            return new(ttl, 0, 0, 0, PerHour(Requests), IsEnough);

        var life = (long)ttl.TotalMicroseconds;
        var memory = new Memory(keys, warmFrom: steps[0].At + Math.Min(life, (long)Span.TotalMicroseconds / 2));
        var (expiries, expiring, misses) = (new long[keys], new Queue<(long At, int Key)>(), 0L);
        void Purge(int key, long at)
        {
            expiries[key] = 0;
            memory.Set(key, 0, at);
        }

        foreach (var step in steps)
        {
            while (expiring.TryPeek(out var due) && due.At <= step.At)
            {
                // After a purge, the key may have been rendered again, and then expires later.
                if (expiries[expiring.Dequeue().Key] == due.At)
                    memory.Set(due.Key, 0, due.At);
            }
            if (step.Key == AllKeys)
            {
                while (expiring.TryDequeue(out var held))
                    Purge(held.Key, step.At);
            }
            else if (step.Bytes == TraceEntry.Purged)
            {
                Purge(step.Key, step.At);
            }
            else if (step.Bytes == TraceEntry.Evicted)
            {
                memory.Set(step.Key, 0, step.At);
            }
            else if (step.At >= expiries[step.Key])
            {
                misses += step.Weight;
                expiring.Enqueue((expiries[step.Key] = step.At + life, step.Key));
                memory.Set(step.Key, step.Bytes * step.Weight, step.At);
            }
        }
        var hitRate = Math.Max(0, 1 - ((double)misses / Math.Max(1, Requests)));
        return new(ttl, hitRate, memory.Mean(until: steps[^1].At), memory.Peak, PerHour(misses), ttl <= Horizon);
    }

    private double PerHour(long count) => Span > TimeSpan.Zero ? count / Span.TotalHours : 0;

    /// <param name="Weight">How many keys this one stands for.</param>
    private readonly record struct Step(long At, int Key, int Bytes, long Weight);

    private sealed class Memory(int keys, long warmFrom)
    {
        private readonly long[] held = new long[keys];
        private long total, counted;
        private double byteTime;

        public long Peak { get; private set; }

        public void Set(int key, long bytes, long at)
        {
            CountUntil(at);
            total += bytes - held[key];
            (held[key], Peak) = (bytes, Math.Max(Peak, total));
        }

        public long Mean(long until)
        {
            CountUntil(until);
            return counted > 0 ? (long)(byteTime / counted) : total;
        }

        private void CountUntil(long at)
        {
            var elapsed = Math.Max(0, at - warmFrom - counted);
            (byteTime, counted) = (byteTime + ((double)total * elapsed), counted + elapsed);
        }
    }
}
