using System.Text.Json;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Tests.Caching;

[FreshSite]
public class AutoTtlTests : SiteTest
{
    [Fact]
    public async Task A_TTL_that_follows_the_advice_moves_once_on_every_node_and_gives_its_reason()
    {
        var other = await StartNode();
        await AddTrafficThatWants5Seconds();
        (await AsAda.Api("PUT", "/admin/cache/history", new { ttlSeconds = 1, auto = true })).Is(204);

        await Task.WhenAll(Get<TtlTuner>().Run(), other.Get<TtlTuner>().Run());

        Assert.Equal((5, true), await History(AsAda.At(other.Url)));
        Assert.Contains("The TTL of History rose from 1s to 5s, which hits", Assert.Single((await AsAda.Get("/admin/cache")).Texts(".steps li")));
        (await AsAda.Get("/admin/record")).Is(200, "rose from");
    }

    [Fact]
    public async Task A_node_takes_the_step_by_itself()
    {
        await AddTrafficThatWants5Seconds();
        await AsAda.Api("PUT", "/admin/cache/History", new { ttlSeconds = 0 });

        (await AsAda.Post("/admin/cache?handler=auto&kind=History&on=True")).Is(303);

        await Wait.Until(async () => await History() == (5, true));
    }

    [Theory]
    [InlineData("""{"auto": false}""", 1)]
    [InlineData("""{"ttlSeconds": 2}""", 2)]
    [InlineData("""{"ttlSeconds": null}""", 1800)]
    public async Task An_admins_own_choice_ends_the_following(string body, int ttl)
    {
        await AsAda.Api("PUT", "/admin/cache/History", new { ttlSeconds = 1, auto = true });

        (await AsAda.Api("PUT", "/admin/cache/History", JsonElement.Parse(body))).Is(204);
        await AddTrafficThatWants5Seconds();
        await Get<TtlTuner>().Run();

        Assert.Equal((ttl, false), await History());
    }

    [Fact]
    public async Task An_entry_is_not_served_past_its_TTL_but_is_again_once_that_has_risen()
    {
        var (path, database) = ($"/chats/{General}/messages", Get<Database>());
        await AsAda.Api("PUT", "/admin/cache/Messages", new { ttlSeconds = 0.000_001, auto = true });
        await AsAda.Get(path);
        Assert.Contains("miss", (await AsAda.Get(path)).CacheStatus);

        await database.InTransaction(transaction => Core.Data.Installation.SetTtl(transaction, "Messages", TimeSpan.FromHours(1)));

        Assert.Contains("hit; detail=memory", (await AsAda.Get(path)).CacheStatus);
    }

    [Fact]
    public async Task Two_nodes_keep_Redis_within_the_budget_before_any_TTL_has_moved()
    {
        const double Budget = 0.1 * (1 << 20);
        var other = await StartNode();
        var messages = await SendMany(150);
        await AsAda.Api("PUT", "/admin/cache/History", new { auto = true });
        (await AsAda.Post("/admin/cache?handler=budget", ("megabytes", "0.1"))).Is(303);
        await Wait.Until(async () => (await other.Get<ChatWeb.Access.AccessCache>().Installation()).CacheBudgetBytes is not null);
        var heard = new TaskCompletionSource();

        foreach (var message in messages[50..65])
            await AsAda.At(other.Url).Get($"/chats/{General}/messages?before={message.Created}");
        var held = other.Get<StoredEntries>().Bytes(PartialKind.History);
        Get<Core.Events.EventBus>().Received += @event => _ = @event is Core.Events.CacheUsage usage && usage.Bytes == held && heard.TrySetResult();
        await heard.Task.WaitAsync(Wait.Timeout);
        foreach (var message in messages[65..])
            await AsAda.Get($"/chats/{General}/messages?before={message.Created}");

        Assert.InRange(held, Budget * 0.2, Budget * 0.9);
        Assert.InRange(await BytesInRedis(), Budget * 0.8, Budget * 1.1);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("NaN")]
    [InlineData("1,5")]
    [InlineData("64 MB")]
    public async Task A_bad_budget_is_explained_and_kept(string typed)
    {
        var page = (await AsAda.Post("/admin/cache?handler=budget", ("megabytes", typed))).Is(400, "a number of megabytes from 0.1");

        Assert.Equal(typed, page.Attribute("[name=megabytes]", "value"));
    }

    [Fact]
    public async Task A_budget_that_Redis_cannot_hold_is_refused() =>
        (await AsAda.Post("/admin/cache?handler=budget", ("megabytes", "999999"))).Is(400, "Redis has only");

    [Fact]
    public async Task The_command_sets_shows_and_purges_for_a_running_node()
    {
        await AsAda.Get($"/chats/{General}/messages");

        var outputs = await Task.WhenAll(new[] { "set inbox 90s", "set History auto", "budget 12", "purge" }
            .Select(arguments => Command(["cache", .. arguments.Split(' ')]).Success()));
        var shown = await Command("cache", "show").Success();

        Assert.Equal(
            ["The TTL of Inbox is 1m30s.", "The TTL of History follows the advice.", "The memory budget is 12 MB.", "Purged everything."],
            outputs);
        Assert.Matches(@"Messages +2m +the setting .*\nHistory +30m +auto .*\nInbox +1m30s +an admin .*\n.*12 MB", shown);
        Assert.Contains("miss", (await AsAda.Get($"/chats/{General}/messages")).CacheStatus);
        Assert.Equal(1, (await Command("cache", "set", "Inbox", "30").Exit()).Code);
        await Command("cache", "set", "History", "default").Success();
        Assert.Equal((1800, false), await History());
    }

    private Task<int> AddTrafficThatWants5Seconds() => Get<CacheTraces>().Add(
        "History",
        new(400, 0, [.. Enumerable.Range(0, 400).Select(i => new TraceEntry(((ulong)i / 2) + 1, (i - 400) * 4_000_000L, 900))]),
        () => 0);

    private async Task<(double Ttl, bool IsAuto)> History(Client admin = null) =>
        (await (admin ?? AsAda).Api("GET", "/admin/cache")).Json.GetProperty("partials")[1] is var history
            ? (history.GetProperty("ttlSeconds").GetDouble(), history.GetProperty("auto").GetBoolean())
            : default;

    private async Task<long> BytesInRedis() => (long)await Redis.ScriptEvaluateAsync(
        "local sum = 0 for _, key in ipairs(redis.call('keys', ARGV[1])) do sum = sum + redis.call('memory', 'usage', key) end return sum",
        values: [$"{Get<RedisConnection>().Prefix}__MSOCV_History:*"]);
}
