using System.Runtime.InteropServices;

namespace ChatWeb.Core.CacheStatistics;

/// <summary>One request for a cache key, or its eviction. cache_traces holds these as they lie in memory.</summary>
/// <param name="Key">The key's hash.</param>
/// <param name="At">In microseconds.</param>
/// <param name="Bytes">What the entry takes in Redis, or zero for an eviction.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TraceEntry(ulong Key, long At, int Bytes)
{
    public const int Size = 20;

    public bool IsEviction => Bytes == 0;

    /// <summary>A key is in a sample with all of its requests or none, on every node. Each level halves the one before.</summary>
    public static bool IsSampled(ulong key, int level) => (key & ((1UL << level) - 1)) == 0;
}

/// <summary>The traffic for one kind of partial over a short time.</summary>
/// <param name="Requests">All of them, in the sample or not.</param>
internal sealed record TracePart(long Requests, int Level, TraceEntry[] Entries)
{
    public TracePart AtLevel(int level) =>
        level < Level ? this : new(Requests, level, Array.FindAll(Entries, entry => TraceEntry.IsSampled(entry.Key, level)));
}
