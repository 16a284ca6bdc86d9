using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class CacheModel(Tuning tuning, RedisLink link, Eviction eviction, ChatDirectory directory, Announcer announcer) : FormPage
{
    public List<CacheReport> Reports { get; private set; } = [];

    public RedisFacts? Redis { get; private set; }

    public string Breaker => !link.IsConfigured ? "No Redis" : link.IsUp ? "Closed: Redis is in use" : "Open: Redis is skipped";

    /// <summary>The kind whose form was posted, where the page says what became of it.</summary>
    public PartialKind PostedKind =>
        Enum.GetValues<PartialKind>().FirstOrDefault(kind => $"{kind}" == (Typed("kind") ?? Request.Query["kind"]));

    public Task<IActionResult> OnPostTtl(string? kind, string? ttl) => Saved(tuning.SetTtl(Me, kind, Duration.Parse("The TTL", ttl)));

    public Task<IActionResult> OnPostConfigured(string? kind) => Saved(tuning.SetTtl(Me, kind, null));

    public async Task<IActionResult> OnPostPurge(string? chat) =>
        long.TryParse(chat, out var id) && await directory.Get([new ChatId(id)]) is [var found]
            ? await Purge(found.Id)
            : throw Refusal.NotFound("No chat has that number.");

    public Task<IActionResult> OnPostPurgeAll() => Purge(null);

    protected override async Task Load()
    {
        (var partials, Redis) = await tuning.Read();
        Reports = partials.ConvertAll(state => new CacheReport(state));
    }

    private Task<IActionResult> Purge(ChatId? chat)
    {
        announcer.Announce(new Purged(chat));
        return Saved(eviction.Flush());
    }
}
