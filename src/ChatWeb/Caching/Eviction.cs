using System.Collections.Concurrent;
using ChatWeb.Core;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>Takes outdated entries out of Redis, off the request's path. Keys already keep them from being served.</summary>
internal sealed class Eviction(RedisTier redis, RedisLink link, Announcer announcer)
{
    private const string Everything = "*";

    private readonly ConcurrentDictionary<string, Lazy<Task>> due = new();
    private long erasures;

    /// <summary>How often this node has heard of text being edited or deleted.</summary>
    public long Erasures => Interlocked.Read(ref erasures);

    public void Listen()
    {
        announcer.Announced += news =>
        {
            if (news is ChatChanged changed)
                Schedule(changed.Chat, changed.Reach);
            else if (news is Purged { Chat: { } chat })
                Schedule(chat, Reach.History);
            else if (news is Purged)
                Schedule(Everything);
        };

        // Any node may just have stored the erased text, so every node evicts.
        announcer.Heard += news =>
        {
            if (news is not ChatChanged { Reach: Reach.ErasedText } erased)
                return;
            Interlocked.Increment(ref erasures);
            Schedule(erased.Chat, erased.Reach);
        };
    }

    public void Schedule(string tag)
    {
        if (link.IsConfigured)
            due[tag] = new(() => Evict(tag));
    }

    public Task Finish(string tag) => due.TryGetValue(tag, out var eviction) ? eviction.Value : Task.CompletedTask;

    public Task Flush() => Task.WhenAll(due.Values.Select(eviction => eviction.Value));

    private void Schedule(ChatId chat, Reach reach)
    {
        Schedule(new Slot(PartialKind.Messages, chat.Value).Tag);
        if (reach >= Reach.History)
            Schedule(new Slot(PartialKind.History, chat.Value).Tag);
        if (reach >= Reach.ErasedText)
            Schedule(Slot.InboxTag);
    }

    /// <summary>One that Redis misses stays due, so that deleted text still leaves when Redis is back.</summary>
    private async Task Evict(string tag)
    {
        var mine = due.GetValueOrDefault(tag);
        if (!await (tag == Everything ? redis.Clear() : redis.Evict(tag)))
            Schedule(tag);
        else if (mine is not null)
            due.TryRemove(new(tag, mine));
    }
}
