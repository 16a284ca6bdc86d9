using ChatWeb.Caching.Redis;
using ChatWeb.Core.Events;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

internal enum EvictionReason { Changed, Purged, Budget }

/// <summary>The entries that this node has put in Redis and that are still there. Redis cannot sum the sizes of some keys.</summary>
internal sealed class StoredEntries
{
    // Bounds the node's own memory. Of small entries, the private Redis holds about as many.
    private const int MaxEntries = 100_000;

    private static readonly PartialKind[] Kinds = Enum.GetValues<PartialKind>();

    private readonly Lock sync = new();
    private readonly Dictionary<PartialKey, Entry> byKey = [];
    private readonly Dictionary<string, HashSet<Entry>> byTag = [];
    private readonly SortedSet<Entry> byExpiry = SortedBy(entry => entry.Expires.Ticks);
    private readonly SortedSet<Entry>[] byAge = Array.ConvertAll(Kinds, _ => SortedBy(entry => entry.Number));
    private readonly long[] bytes = new long[Kinds.Length];
    private readonly long[,] evictions = new long[Kinds.Length, Enum.GetValues<EvictionReason>().Length];
    private readonly Func<TimeSpan> now;
    private long added;

    public StoredEntries(EventBus bus, TimeProvider time)
    {
        var started = time.GetTimestamp();
        now = () => time.GetElapsedTime(started);
        bus.Received += OnEvent;
    }

    public long Evictions(PartialKind kind, EvictionReason reason) => Interlocked.Read(ref evictions[(int)kind, (int)reason]);

    public long Bytes(params IEnumerable<PartialKind> kinds)
    {
        lock (sync)
        {
            RemoveExpired();
            return kinds.Sum(kind => bytes[(int)kind]);
        }
    }

    public void Add(CachedPartial partial, TimeSpan ttl)
    {
        lock (sync)
        {
            RemoveExpired();
            if (byKey.TryGetValue(partial.Key, out var replaced))
                Remove(replaced);
            if (byKey.Count == MaxEntries)
                Remove(byExpiry.Min!);

            var entry = byKey[partial.Key] = new(++added, partial.Key, RedisTier.BytesFor(partial), now() + ttl);
            foreach (var tag in entry.Key.Slot.Tags)
                (byTag.GetValueOrDefault(tag) ?? (byTag[tag] = [])).Add(entry);
            byExpiry.Add(entry);
            byAge[entry.Kind].Add(entry);
            bytes[entry.Kind] += entry.Bytes;
        }
    }

    /// <summary>Takes out the oldest entries of these kinds, until the rest fit.</summary>
    /// <returns>Their keys, for the caller to remove from Redis.</returns>
    public List<PartialKey> TakeExcess(PartialKind[] kinds, long maxBytes)
    {
        var taken = new List<PartialKey>();
        lock (sync)
        {
            while (Bytes(kinds) > maxBytes && kinds.Select(kind => byAge[(int)kind].Min).MinBy(entry => entry?.Number) is { } oldest)
            {
                Evict([oldest], EvictionReason.Budget);
                taken.Add(oldest.Key);
            }
        }

        return taken;
    }

    private static SortedSet<Entry> SortedBy(Func<Entry, long> order) =>
        new(Comparer<Entry>.Create((one, other) => (order(one), one.Number).CompareTo((order(other), other.Number))));

    private void OnEvent(DomainEvent @event)
    {
        if (@event is not (ChatChanged or CachePurged))
            return;
        var reason = @event is CachePurged ? EvictionReason.Purged : EvictionReason.Changed;
        lock (sync)
        {
            RemoveExpired();
            if (@event is CachePurged { Chat: null })
                Evict([.. byKey.Values], reason);
            foreach (var slot in CacheEvictor.Outdated(@event))
                Evict([.. byTag.GetValueOrDefault(slot.Tag) ?? []], reason);
        }
    }

    private void Evict(Entry[] entries, EvictionReason reason)
    {
        foreach (var entry in entries)
        {
            Remove(entry);
            evictions[entry.Kind, (int)reason]++;
        }
    }

    private void RemoveExpired()
    {
        while (byExpiry.Min is { } first && first.Expires <= now())
            Remove(first);
    }

    private void Remove(Entry entry)
    {
        foreach (var tag in entry.Key.Slot.Tags)
        {
            if (byTag[tag].Remove(entry) && byTag[tag].Count == 0)
                byTag.Remove(tag);
        }

        byKey.Remove(entry.Key);
        byExpiry.Remove(entry);
        byAge[entry.Kind].Remove(entry);
        bytes[entry.Kind] -= entry.Bytes;
    }

    private sealed record Entry(long Number, PartialKey Key, int Bytes, TimeSpan Expires)
    {
        public int Kind => (int)Key.Slot.Kind;
    }
}
