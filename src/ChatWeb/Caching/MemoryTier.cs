using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Caching;

/// <summary>The node's own tier. It holds one version in each slot, so a new one takes the old one's place.</summary>
internal sealed class MemoryTier : IDisposable
{
    private const int EntryOverhead = 500;

    private readonly MemoryCache cache;
    private readonly bool isOn;

    public MemoryTier(Settings settings, EventBus bus)
    {
        cache = new(new MemoryCacheOptions { SizeLimit = (long)settings.MemoryMegabytes << 20, CompactionPercentage = 0.1 });
        isOn = settings.MemoryMegabytes > 0;
        bus.Received += @event =>
        {
            if (@event is CachePurged purged)
                Purge(purged.Chat);
        };
    }

    public TValue? Get<TValue>(object key) where TValue : class => isOn ? cache.Get<TValue>(key) : null;

    public void Set(object key, object value, int bytes, TimeSpan lifetime)
    {
        if (isOn && lifetime > TimeSpan.Zero)
            cache.Set(key, value, new MemoryCacheEntryOptions { Size = bytes + EntryOverhead, AbsoluteExpirationRelativeToNow = lifetime });
    }

    public void Clear() => cache.Clear();

    public void Dispose() => cache.Dispose();

    private void Purge(ChatId? chat)
    {
        foreach (var key in cache.Keys.Where(key => chat is null
            || (key is CacheSlot { Kind: not PartialKind.Inbox } slot && slot.Owner == chat.Value.Value)))
        {
            cache.Remove(key);
        }
    }
}
