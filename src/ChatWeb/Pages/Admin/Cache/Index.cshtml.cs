using ChatWeb.Access;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Live;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Cache;

[AdminsOnly]
internal sealed class CacheModel(CacheTuning tuning, RedisConnection redisConnection, CachePurger purger, ChatDirectory directory)
    : FormPage
{
    public CacheOverview Cache { get; private set; } = null!;

    public Phrase Breaker =>
        !redisConnection.IsConfigured ? "No Redis" : redisConnection.IsUp ? "Closed: Redis is in use" : "Open: Redis is skipped";

    public bool ReachesOtherNodes => redisConnection.IsConfigured;

    /// <summary>The kind whose form was posted, which is where the result is shown.</summary>
    public PartialKind PostedKind =>
        Enum.GetValues<PartialKind>().FirstOrDefault(kind => $"{kind}" == (Posted("kind") ?? Request.Query["kind"]));

    public Task<IActionResult> OnPostTtl(string? kind, string? ttl) =>
        Saved(tuning.SetTtl(Me.Id, CacheTuning.ParseKind(kind), Duration.Parse("The TTL", ttl)));

    public Task<IActionResult> OnPostConfigured(string? kind) => Saved(tuning.SetTtl(Me.Id, CacheTuning.ParseKind(kind), null));

    public Task<IActionResult> OnPostAuto(string? kind, bool on) => Saved(tuning.SetAuto(Me.Id, CacheTuning.ParseKind(kind), on));

    public Task<IActionResult> OnPostBudget(string? megabytes) => Saved(tuning.SetBudget(Me.Id, megabytes));

    public async Task<IActionResult> OnPostPurge(string? chat) =>
        long.TryParse(chat, out var id) && await directory.Get([new ChatId(id)]) is [var found]
            ? await Saved(purger.Purge(found.Id))
            : throw Refusal.NotFound("No chat has that number.");

    public Task<IActionResult> OnPostPurgeAll() => Saved(purger.Purge(chat: null));

    protected override async Task Load() => Cache = await tuning.Read();
}
