using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class CacheModel(
    Database database, CacheCounts counts, CacheResults results, PartialCache cache, RedisTier redis, RedisLink link, Eviction eviction,
    ChatDirectory directory, Announcer announcer, Settings settings) : FormPage
{
    public List<CacheReport> Reports { get; private set; } = [];

    public RedisFacts? Redis { get; private set; }

    public string Breaker => !link.IsConfigured ? "No Redis" : link.IsUp ? "Closed: Redis is in use" : "Open: Redis is skipped";

    /// <summary>The kind whose form was posted, where the page says what became of it.</summary>
    public PartialKind PostedKind =>
        Enum.GetValues<PartialKind>().FirstOrDefault(kind => $"{kind}" == (Typed("kind") ?? Request.Query["kind"]));

    public Task<IActionResult> OnPostTtl(string? kind, string? ttl) =>
        Saved(Installation.SetTtl(database, Known(kind), Settings.Duration("The TTL", ttl?.Trim())));

    public Task<IActionResult> OnPostConfigured(string? kind) => Saved(Installation.SetTtl(database, Known(kind), null));

    public async Task<IActionResult> OnPostPurge(string? chat) =>
        long.TryParse(chat, out var id) && await directory.Get([new ChatId(id)]) is [var found]
            ? await Purge(found.Id)
            : throw Refusal.NotFound("No chat has that number.");

    public Task<IActionResult> OnPostPurgeAll() => Purge(null);

    protected override async Task Load()
    {
        await results.Save();
        var (installation, hour) = (await Installation.Read(database), (await counts.LastHour()).ToLookup(count => count.Kind));
        Reports = [.. Enum.GetValues<PartialKind>().Select(kind => new CacheReport(
            kind, [.. hour[kind.ToString()]], cache.Ttl(installation, kind), settings.Ttls[kind],
            installation.TtlSeconds.ContainsKey(kind.ToString())))];
        Redis = await redis.Facts();
    }

    private Task<IActionResult> Purge(ChatId? chat)
    {
        announcer.Announce(new Purged(chat));
        return Saved(eviction.Flush());
    }

    private static string Known(string? kind) =>
        Enum.GetNames<PartialKind>().Contains(kind) ? kind! : throw Refusal.Invalid("'kind' must be Messages, History or Inbox.");
}
