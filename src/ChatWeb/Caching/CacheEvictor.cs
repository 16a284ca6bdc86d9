using System.Collections.Concurrent;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>Evicts outdated entries from Redis in the background. Versioned keys already prevent them from being served.</summary>
internal sealed class CacheEvictor(RedisTier redis, RedisConnection redisConnection, EventBus bus)
{
    private const string Everything = "*";

    private readonly ConcurrentDictionary<string, Lazy<Task<bool>>> due = new();
    private long erasures;

    /// <summary>How often this node has heard of text being edited, deleted or expired.</summary>
    public long Erasures => Interlocked.Read(ref erasures);

    public void Listen()
    {
        bus.PublishedLocally += @event =>
        {
            if (@event is CachePurged { Chat: null })
                Schedule(Everything);
            Schedule(@event);
        };

        // Any node may just have stored the erased text, so every node evicts.
        bus.Received += @event =>
        {
            if (@event is not ChatChanged { Scope: ChangeScope.RemovedText or ChangeScope.OldestMessages })
                return;
            Interlocked.Increment(ref erasures);
            Schedule(@event);
        };
    }

    /// <summary>One slot for each tag that the event invalidates.</summary>
    public static CacheSlot[] Outdated(DomainEvent @event) => @event switch
    {
        ChatChanged changed => Outdated(changed.Chat, changed.Scope),
        CachePurged { Chat: { } chat } => Outdated(chat, ChangeScope.History),
        _ => [],
    };

    public void Schedule(string tag)
    {
        if (redisConnection.IsConfigured)
            due[tag] = new(() => Evict(tag));
    }

    public Task Finish(string tag) => due.TryGetValue(tag, out var eviction) ? eviction.Value : Task.CompletedTask;

    /// <returns>Whether all pending evictions succeeded.</returns>
    public async Task<bool> Flush() => !(await Task.WhenAll(due.Values.Select(eviction => eviction.Value))).Contains(false);

    private static CacheSlot[] Outdated(ChatId chat, ChangeScope scope) => scope switch
    {
        ChangeScope.OldestMessages => [new(PartialKind.History, chat.Value)],
        ChangeScope.LatestMessages => [new(PartialKind.Messages, chat.Value)],
        ChangeScope.Decorations or ChangeScope.History =>
            [.. Outdated(chat, ChangeScope.LatestMessages), new(PartialKind.History, chat.Value)],
        _ => [.. Outdated(chat, ChangeScope.History), new(PartialKind.Inbox, Owner: 0)],
    };

    private void Schedule(DomainEvent @event) => Array.ForEach(Outdated(@event), slot => Schedule(slot.Tag));

    /// <summary>A failed eviction stays pending, so deleted text is still removed when Redis is back.</summary>
    private async Task<bool> Evict(string tag)
    {
        var mine = due.GetValueOrDefault(tag);
        var isDone = await (tag == Everything ? redis.Clear() : redis.Evict(tag));
        if (!isDone)
            Schedule(tag);
        else if (mine is not null)
            due.TryRemove(new(tag, mine));
        return isDone;
    }
}
