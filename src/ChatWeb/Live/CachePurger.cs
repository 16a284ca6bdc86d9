using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>Empties Redis and the memory of every node, and says where that did not work.</summary>
internal sealed class CachePurger(EventBus bus, RedisEventRelay relay, CacheEvictor evictor, RedisConnection redis)
{
    /// <param name="chat">Null for everything.</param>
    public async Task Purge(ChatId? chat)
    {
        bus.Publish(new CachePurged(chat));
        var (isRelayed, isEvicted) = (await relay.Flush(), await evictor.Flush());
        if (redis.IsConfigured && !isRelayed)
            throw Refusal.Undelivered("This node's memory was purged. Redis could not tell other nodes, so they keep their entries.");
        if (!isEvicted)
            throw Refusal.Undelivered("The nodes' memory was purged. Redis still has entries, and ChatWeb goes on removing them.");
    }
}
