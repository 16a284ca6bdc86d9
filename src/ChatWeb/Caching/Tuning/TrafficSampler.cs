using System.IO.Hashing;
using System.Runtime.InteropServices;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Events;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>Records when cache keys are requested and evicted, for the TTL forecast.</summary>
internal sealed class TrafficSampler
{
    private static readonly long Seed = Convert.ToInt64(BuildInfo.Id, 16);

    private readonly TraceSample[] samples;
    private readonly CacheTraces traces;
    private readonly Func<long> now;

    public TrafficSampler(CacheTraces traces, EventBus bus, Settings settings, TimeProvider time)
    {
        var started = time.GetTimestamp();
        (this.traces, now) = (traces, () => (long)time.GetElapsedTime(started).TotalMicroseconds);
        samples = Array.ConvertAll(Enum.GetValues<PartialKind>(), _ => new TraceSample(now));
        bus.Received += @event =>
        {
            if (@event is CachePurged { Chat: null })
                Array.ForEach(samples, sample => sample.PurgeAll());
            foreach (var slot in CacheEvictor.Outdated(@event))
                samples[(int)slot.Kind].Evict(GroupOf(slot), isPurge: @event is CachePurged || settings.MemoryMegabytes == 0);
        };
    }

    public void Record(CachedPartial partial)
    {
        var key = partial.Key;
        ReadOnlySpan<long> parts =
        [
            key.Slot.Owner, key.Slot.Stamp.Value, HashOf(key.Slot.Zone), HashOf(key.Slot.Language?.Tag), key.Epoch, key.Clock, key.Revision,
        ];
        var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(parts), Seed);
        samples[(int)key.Slot.Kind].Record(hash, GroupOf(key.Slot), RedisTier.BytesFor(partial));
    }

    public async Task Save()
    {
        foreach (var kind in Enum.GetValues<PartialKind>())
        {
            if (samples[(int)kind].Take() is var part && (part.Requests > 0 || part.Entries.Length > 0))
                samples[(int)kind].SampleAt(await traces.Add($"{kind}", part, now));
        }
    }

    // The same on every node, unlike GetHashCode.
    private static long HashOf(string? text) => text is null ? 0 : (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    // As Slot.Tag, without making a string for each request.
    private static long GroupOf(CacheSlot slot) => slot.Kind == PartialKind.Inbox ? 0 : slot.Owner;
}
