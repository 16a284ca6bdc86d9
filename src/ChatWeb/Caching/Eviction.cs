using System.Collections.Concurrent;
using ChatWeb.Core;
using ChatWeb.Hosting;

namespace ChatWeb.Caching;

/// <summary>Takes outdated entries out of Redis, off the request's path. Keys already keep them from being served.</summary>
internal sealed class Eviction(RedisTier redis, RedisLink link, Announcer announcer)
{
    private const string Everything = "*";

    private readonly ConcurrentDictionary<string, Lazy<Task<bool>>> due = new();
    private long erasures;

    /// <summary>How often this node has heard of text being edited or deleted.</summary>
    public long Erasures => Interlocked.Read(ref erasures);

    public void Listen()
    {
        announcer.Announced += news =>
        {
            if (news is Purged { Chat: null })
                Schedule(Everything);
            Schedule(news);
        };

        // Any node may just have stored the erased text, so every node evicts.
        announcer.Heard += news =>
        {
            if (news is not ChatChanged { Reach: Reach.ErasedText })
                return;
            Interlocked.Increment(ref erasures);
            Schedule(news);
        };
    }

    /// <summary>One slot for each tag that the news outdates.</summary>
    public static Slot[] Outdated(News news) => news switch
    {
        ChatChanged changed => Outdated(changed.Chat, changed.Reach),
        Purged { Chat: { } chat } => Outdated(chat, Reach.History),
        _ => [],
    };

    public void Schedule(string tag)
    {
        if (link.IsConfigured)
            due[tag] = new(() => Evict(tag));
    }

    public Task Finish(string tag) => due.TryGetValue(tag, out var eviction) ? eviction.Value : Task.CompletedTask;

    /// <returns>Whether Redis did all that was due.</returns>
    public async Task<bool> Flush() => !(await Task.WhenAll(due.Values.Select(eviction => eviction.Value))).Contains(false);

    private static Slot[] Outdated(ChatId chat, Reach reach) => reach switch
    {
        Reach.LatestMessages => [new(PartialKind.Messages, chat.Value)],
        Reach.Trimmings or Reach.History => [.. Outdated(chat, Reach.LatestMessages), new(PartialKind.History, chat.Value)],
        _ => [.. Outdated(chat, Reach.History), new(PartialKind.Inbox, Owner: 0)],
    };

    private void Schedule(News news) => Array.ForEach(Outdated(news), slot => Schedule(slot.Tag));

    /// <summary>One that Redis misses stays due, so that deleted text still leaves when Redis is back.</summary>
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
