using ChatWeb.Caching;
using ChatWeb.Caching.Redis;

namespace ChatWeb.Tests.Caching;

public class TuningTests : SiteTest
{
    private string Latest => $"/chats/{General}/messages";

    [Fact]
    public async Task An_admins_TTL_reaches_Redis_through_every_node_and_can_be_returned()
    {
        var other = await StartNode();
        async Task<bool> StoresFor(int seconds)
        {
            await SendMessage("change");
            await AsGael.At(other.Url).Get(Latest, ("ChatWeb-Cursor", $"{await Head()}"));
            var head = await Head();
            return await Keys($"*Messages:{General}:0:{head.Value:x}*") is [var key]
                && (await Redis.KeyTimeToLiveAsync(key))?.TotalSeconds is { } left && left <= seconds && left > seconds - 60;
        }
        await Wait.Until(() => StoresFor(120));

        (await AsAda.Post("/admin/cache?handler=ttl", ("kind", "Messages"), ("ttl", "1h"))).Is(303);
        await Wait.Until(() => StoresFor(3600));
        (await AsAda.Get("/admin/cache")).Is(200, "Return to 2m");
        (await AsAda.Post("/admin/cache?handler=configured", ("kind", "Messages"))).Is(303);
        await Wait.Until(() => StoresFor(120));
    }

    [Fact]
    [FreshSite]
    public async Task The_page_sums_all_nodes_and_tells_expired_from_changed()
    {
        var other = await StartNode("--Cache:MemoryMegabytes=0");
        await AsAda.Get(Latest);
        await SendMessage("change");
        await AsAda.Get(Latest);
        for (var i = 0; i < 20; i++)
            await AsAda.Get(Latest);
        for (var i = 0; i < 5; i++)
        {
            await AsAda.At(other.Url).Get(Latest, ("ChatWeb-Cursor", $"{await Head()}"));
            await Redis.KeyDeleteAsync([.. await Keys("__MSOCV_*")]);
        }
        await other.Get<CacheCounters>().Save();

        var page = await AsAda.Get("/admin/cache");

        Assert.Equal(["20", "1", "4", "1", "1"], page.Texts("[aria-labelledby=kind-Messages] dd"));
        Assert.Equal("The last hour: 27 requests, 78% hits", page.Texts("main summary")[0]);
        Assert.NotEmpty(page.Texts(".chart rect"));
        page.Is(200, "Closed: Redis is in use").Is(200, "allkeys-lru");
    }

    [Fact]
    public async Task Purging_takes_one_chat_or_all_of_our_keys_and_nobody_elses()
    {
        var other = $"/chats/{await NewChat("Other")}/messages";
        var foreign = $"another-program:{Guid.NewGuid()}";
        await Redis.StringSetAsync(foreign, "precious");
        await Task.WhenAll(AsAda.Get(Latest), AsAda.Get(other));

        (await AsAda.Post("/admin/cache?handler=purge", ("chat", General))).Is(303);
        Assert.Contains("miss", (await AsAda.Get(Latest)).CacheStatus);
        Assert.Contains("hit", (await AsAda.Get(other)).CacheStatus);

        (await AsAda.Post("/admin/cache?handler=purgeAll")).Is(303);
        Assert.Empty(await Keys("*"));
        Assert.Contains("miss", (await AsAda.Get(other)).CacheStatus);
        Assert.Equal("precious", await Redis.StringGetAsync(foreign));
    }

    [Fact]
    public async Task A_TTL_below_a_millisecond_is_no_trouble_for_Redis()
    {
        (await AsAda.Api("PUT", "/admin/cache/Messages", new { ttlSeconds = 0.0004 })).Is(204);

        (await AsAda.Get(Latest)).Is(200);

        Assert.Equal("healthy", (await AsAda.Get("/health/ready")).Text);
    }

    [Fact]
    public async Task A_bad_TTL_is_explained_and_kept_and_only_admins_may_tune()
    {
        var refused = (await AsAda.Post("/admin/cache?handler=ttl", ("kind", "Messages"), ("ttl", "30"))).Is(400, "hh:mm:ss");

        Assert.Equal("30", refused.Attribute("[name=ttl]", "value"));
        (await AsGael.Get("/admin/cache")).Is(403);
        (await AsGael.Post("/admin/cache?handler=purgeAll")).Is(403);
    }

    private async Task<List<StackExchange.Redis.RedisKey>> Keys(string pattern) =>
        await Redis.Multiplexer.GetServers()[0].KeysAsync(pattern: Get<RedisConnection>().Prefix + pattern).ToListAsync();
}
