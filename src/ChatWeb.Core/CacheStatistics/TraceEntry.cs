using System.Runtime.InteropServices;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.CacheStatistics;

/// <summary>One request for a cache key, or its eviction. cache_traces holds these as they lie in memory.</summary>
/// <param name="Key">The key's hash.</param>
/// <param name="At">In microseconds.</param>
/// <param name="Bytes">What the entry takes in Redis, or else <see cref="Evicted"/> or <see cref="Purged"/>.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TraceEntry(ulong Key, long At, int Bytes)
{
    public const int Size = 20;

    /// <summary>Redis drops the entry, but a node that has it in memory goes on serving it.</summary>
    public const int Evicted = 0;

    /// <summary>Every tier drops it, so the next request is a miss.</summary>
    public const int Purged = -1;

    /// <summary>The key of a purge of everything. It is in every sample.</summary>
    public const ulong AllKeys = 0;

    public bool IsEviction => Bytes <= Evicted;

    /// <summary>A key is in a sample with all of its requests or none, on every node. Each level halves the one before.</summary>
    public static bool IsSampled(ulong key, int level) => (key & ((1UL << level) - 1)) == 0;
}

/// <summary>The traffic for one kind of partial over a short time.</summary>
/// <param name="Requests">All of them, in the sample or not.</param>
internal sealed record TracePart(long Requests, int Level, TraceEntry[] Entries)
{
    public TracePart AtLevel(int level) =>
        level < Level ? this : new(Requests, level, Array.FindAll(Entries, entry => TraceEntry.IsSampled(entry.Key, level)));

    /// <summary>Requests are only counted for a whole part, so they are shared out as its entries are.</summary>
    public TracePart Since(Stamp start)
    {
        var later = Array.FindAll(Entries, entry => entry.At >= start.Value);
        var share = (double)later.Count(entry => !entry.IsEviction) / Math.Max(1, Entries.Count(entry => !entry.IsEviction));
        return new((long)(Requests * share), Level, later);
    }
}
