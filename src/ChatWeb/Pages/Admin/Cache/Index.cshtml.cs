using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Live;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Cache;

[AdminsOnly]
internal sealed class CacheModel(
    CacheTuning tuning, RedisConnection redisConnection, CacheEvictor evictor, RedisEventRelay relay, ChatDirectory directory,
    EventBus bus) : FormPage
{
    public List<CacheReport> Reports { get; private set; } = [];

    public RedisInfo? Redis { get; private set; }

    public string Breaker =>
        !redisConnection.IsConfigured ? "No Redis" : redisConnection.IsUp ? "Closed: Redis is in use" : "Open: Redis is skipped";

    public bool ReachesOtherNodes => redisConnection.IsConfigured;

    /// <summary>The kind whose form was posted, which is where the result is shown.</summary>
    public PartialKind PostedKind =>
        Enum.GetValues<PartialKind>().FirstOrDefault(kind => $"{kind}" == (Posted("kind") ?? Request.Query["kind"]));

    public Task<IActionResult> OnPostTtl(string? kind, string? ttl) => Saved(tuning.SetTtl(Me, kind, Duration.Parse("The TTL", ttl)));

    public Task<IActionResult> OnPostConfigured(string? kind) => Saved(tuning.SetTtl(Me, kind, null));

    public async Task<IActionResult> OnPostPurge(string? chat) =>
        long.TryParse(chat, out var id) && await directory.Get([new ChatId(id)]) is [var found]
            ? await Saved(Purge(new(found.Id)))
            : throw Refusal.NotFound("No chat has that number.");

    public Task<IActionResult> OnPostPurgeAll() => Saved(Purge(new(null)));

    protected override async Task Load()
    {
        (var partials, Redis) = await tuning.Read();
        Reports = partials.ConvertAll(state => new CacheReport(state));
    }

    private async Task Purge(CachePurged purged)
    {
        bus.Publish(purged);
        var (isRelayed, isEvicted) = (await relay.Flush(), await evictor.Flush());
        if (redisConnection.IsConfigured && !isRelayed)
            throw Refusal.Undelivered("This node's memory was purged. Redis could not tell other nodes, so they keep their entries.");
        if (!isEvicted)
            throw Refusal.Undelivered("The nodes' memory was purged. Redis still has entries, and ChatWeb goes on removing them.");
    }
}
