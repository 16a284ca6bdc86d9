using System.Text.Json;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.CacheStatistics;

namespace ChatWeb.Tests.Caching;

[FreshSite]
public class ForecastTests : SiteTest
{
    [Fact]
    public async Task Requests_to_two_nodes_with_the_cache_off_forecast_one_shared_entry_for_each_version()
    {
        (await AsAda.Api("PUT", "/admin/cache/Messages", new { ttlSeconds = 0 })).Is(204);
        Client[] readers = [AsAda, AsGael.At((await StartNode()).Url)];
        for (var version = 0; version < 2; version++)
        {
            var cursor = ("ChatWeb-Cursor", $"{(await SendMessage("news")).Created}");
            for (var i = 0; i < 5; i++)
                await Task.WhenAll(readers.Select(client => client.Get($"/chats/{General}/messages", cursor)));
        }

        await Wait.Until(async () => Number(await Partial("Messages"), "requests") == 20
            && Number(Point(await Partial("Messages"), 1800), "hitRate") == 0.9);

        var messages = await Partial("Messages");
        Assert.Equal((0, 0, 0), (Number(messages, "ttlSeconds"), Number(messages, "hits"), Number(Point(messages, 0), "hitRate")));
        Assert.All(new[] { 1, 5, 30, 120, 1800, 86_400 }, ttl => Assert.False(Point(messages, ttl).GetProperty("certain").GetBoolean()));
    }

    [Fact]
    public async Task The_forecast_counts_one_entry_for_each_language()
    {
        await SendMessage("news");
        for (var i = 0; i < 30; i++)
            await AsAda.Get($"/chats/{General}/messages", ("Accept-Language", new[] { "de", "ja", "ar" }[i % 3]));

        await Wait.Until(async () => Number(await Partial("Messages"), "requests") == 30
            && Number(Point(await Partial("Messages"), 120), "hitRate") == 0.9);
        Assert.Equal(27, Number(await Partial("Messages"), "hits"));
    }

    [Fact]
    public async Task The_memory_of_a_version_is_what_Redis_says_and_ends_with_the_next_message()
    {
        await SendMany(50);
        for (var i = 0; i < 4; i++)
        {
            await SendMessage("news");
            await AsAda.Get($"/chats/{General}/messages");
        }
        var key = await Redis.Multiplexer.GetServers()[0]
            .KeysAsync(pattern: $"{Get<RedisConnection>().Prefix}*{(await Head()).Value:x}*").SingleAsync();

        var peak = Number(Point(await Partial("Messages"), 1800), "peakBytes");

        Assert.InRange(peak / (long)await Redis.ExecuteAsync("memory", "usage", key), 0.8, 1.25);
    }

    [Theory]
    [InlineData("purge")]
    [InlineData("purgeAll")]
    public async Task The_forecast_counts_the_misses_that_purges_cause(string handler)
    {
        for (var i = 0; i < 120; i++)
        {
            if (i > 0 && i % 10 == 0)
                (await AsAda.Post($"/admin/cache?handler={handler}", ("chat", General))).Is(303);
            await AsAda.Get($"/chats/{General}/messages");
        }

        await Wait.Until(async () => Number(await Partial("Messages"), "requests") == 120
            && Number(Point(await Partial("Messages"), 120), "hitRate") == 0.9);
        Assert.Equal(108, Number(await Partial("Messages"), "hits"));
    }

    [Fact]
    public async Task The_forecast_turns_misses_into_waiting_and_processor_time()
    {
        await AsAda.Get($"/chats/{General}/messages");
        await Get<CacheCounts>().Add([new(0, "History", "Expired", Count: 10, WaitMicroseconds: 200_000, ProcessorMicroseconds: 50_000)]);
        // 200 keys, each asked for twice, over an hour.
        var pairs = Enumerable.Range(0, 400).Select(i => new TraceEntry(((ulong)i / 2) + 1, i * 3_600_000_000L / 399, 900));
        await Get<CacheTraces>().Add("History", new(400, 0, [.. pairs]), () => 0);

        var (measured, history) = (await Partial("Messages"), await Partial("History"));

        Assert.InRange(Number(measured, "missProcessorSeconds"), double.Epsilon, Number(measured, "missWaitSeconds") * Environment.ProcessorCount);
        Assert.Equal((8, 4), (Number(Point(history, 5), "waitSecondsPerHour"), Number(Point(history, 10), "waitSecondsPerHour")));
        (await AsAda.Get("/admin/cache")).Is(200, "A miss costs 20 ms of waiting and 5 ms of processor time.")
            .Is(200, "At 10s, that is 4 s of waiting and 1 s of processor time an hour.");
    }

    [Fact]
    public async Task The_API_sets_a_TTL_on_every_node_and_returns_it_for_admins_alone()
    {
        var elsewhere = AsAda.At((await StartNode()).Url);

        (await AsAda.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = 7.5 })).Is(204);
        Assert.Equal(7.5, Number(Point(await Partial("Inbox", elsewhere), 7.5), "ttlSeconds"));
        (await AsAda.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = (int?)null })).Is(204);
        Assert.Equal(30, Number(await Partial("Inbox", elsewhere), "ttlSeconds"));

        (await AsGael.Api("GET", "/admin/cache")).Is(403);
        (await AsGael.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = 1 })).Is(403);
        (await AsAda.Api("PUT", "/admin/cache/Pages", new { ttlSeconds = 1 })).Is(400, "must be Messages, History or Inbox");
        (await AsAda.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = -1 })).Is(400, "must be from 0 to 604800");
        (await AsAda.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = 1e300 })).Is(400, "must be from 0 to 604800");
        (await AsAda.Api("PUT", "/admin/cache/Inbox", new { ttl = 1 })).Is(400, "ttlSeconds");
    }

    [Theory]
    [InlineData(30_000, 60, true)]
    [InlineData(50, 60, false)]
    [InlineData(50, 5, true)]
    public async Task A_trace_stays_bounded_by_sampling_or_with_few_keys_by_forgetting_the_oldest(int keys, int minutes, bool isSampled)
    {
        var (traces, random, perMinute) = (Get<CacheTraces>(), new Random(1), 120_000 / minutes);
        var hashes = Enumerable.Range(0, keys).Select(_ => (ulong)random.NextInt64()).ToArray();
        for (var minute = 0; minute < minutes; minute++)
        {
            await Get<Database>().Run("""
                with old as (delete from cache_traces returning *)
                insert into cache_traces select kind, minute - interval '2 minutes', requests, level, asks from old order by minute
                """);
            var asks = random.GetItems(hashes, perMinute).Select(key => new TraceEntry(key, At: 0, Bytes: 1));
            await traces.Add("Inbox", new(perMinute, 0, [.. asks]), () => 0);
        }

        var parts = await traces.Read("Inbox");

        Assert.InRange(parts.Sum(part => part.Entries.Length), CacheTraces.MaxEntries / 4, CacheTraces.MaxEntries);
        Assert.Equal((isSampled, isSampled), (parts[0].Level > 0, parts.Count == minutes));
        Assert.Equal(
            1, parts.Sum(part => (long)part.Entries.Length << part.Level) / (double)parts.Sum(part => part.Requests), tolerance: 0.3);
    }

    [Fact]
    public async Task A_sample_stays_narrow_during_a_rush_and_widens_once_it_is_over()
    {
        var traces = Get<CacheTraces>();
        Task<int> Add(int asks) =>
            traces.Add(
                "Inbox", new(asks, Level: 3, [.. Enumerable.Range(0, asks).Select(i => new TraceEntry((ulong)i * 8, 0, 1))]), () => 0);

        Assert.Equal(3, await Add(20_000));
        await Get<Database>().Run("update cache_traces set minute = minute - interval '1 hour'");

        Assert.Equal(2, await Add(1));
    }

    [Fact]
    public async Task Without_script_the_button_applies_the_advice()
    {
        var pairs = Enumerable.Range(0, 200).Select(i => new TraceEntry((ulong)i / 2, i * 4_000_000L, 900));
        await Get<CacheTraces>().Add("History", new(200, 0, [.. pairs]), () => 0);
        var page = await AsAda.Get("/admin/cache");
        Assert.Equal(["Apply 5s"], page.Texts(".advice button"));

        (await AsAda.Post($"/admin/cache{page.Attribute(".advice form", "action")}")).Is(303);

        Assert.StartsWith("Keep 5s, which hits 50%", (await AsAda.Get("/admin/cache")).Texts(".advice")[1]);
    }

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();

    private static JsonElement Point(JsonElement partial, double ttl) =>
        partial.GetProperty("forecast").EnumerateArray().Single(point => Number(point, "ttlSeconds") == ttl);

    private async Task<JsonElement> Partial(string kind, Client admin = null) =>
        (await (admin ?? AsAda).Api("GET", "/admin/cache")).Is(200).Json.GetProperty("partials").EnumerateArray()
        .Single(partial => partial.GetProperty("kind").GetString() == kind);
}
