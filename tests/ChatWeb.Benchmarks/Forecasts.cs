using System.Diagnostics;
using System.Text.Json;
using ChatWeb.Benchmarks.Tools;
using ChatWeb.Caching.Redis;
using ChatWeb.Hosting;
using StackExchange.Redis;

namespace ChatWeb.Benchmarks;

/// <summary>Forecasts from traffic served at one TTL, then serves that traffic again at other TTLs, and other traffic like it.</summary>
internal sealed class Forecasts(Bench bench, Client[] nodes, Client admin)
{
    private const int People = 200, Chats = 100, Teams = 10, Seconds = 48;

    private static readonly PartialKind[] Kinds = Enum.GetValues<PartialKind>();

    private IDatabase Redis => bench.Seeder.Get<RedisConnection>().Connection.GetDatabase();

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(People, Chats, $"(p + c) % {Teams} = 0");
        await bench.AddMessages(each: 200);
        string[] urls = [(await bench.StartNode()).Url, (await bench.StartNode()).Url];
        var admin = await bench.Seeder.ClientOf(await bench.Seeder.AddPerson("admin", admin: true), urls[0]);
        var forecasts = new Forecasts(bench, [.. urls.Select(url => new Client(url, keepsCookies: false))], admin);

        await forecasts.Serve(ttl: 1, isBursty: false, seed: 0, seconds: 10);
        await forecasts.Compare("even", isBursty: false);
        await forecasts.Compare("bursty", isBursty: true);
    }

    private async Task Compare(string pattern, bool isBursty)
    {
        await bench.Database.Run("delete from cache_traces");
        await Serve(ttl: 1, isBursty, seed: 1);
        var forecast = await Read();
        await Check(forecast, $"{pattern} traffic served again", isBursty, seed: 1, ttls: [5, 15]);
        await Check(forecast, $"other {pattern} traffic", isBursty, seed: 5, ttls: [5]);
    }

    private async Task Check(JsonElement[] forecast, string traffic, bool isBursty, int seed, int[] ttls)
    {
        var (points, shares) = (new List<double>(), new List<double>());
        foreach (var ttl in ttls)
        {
            var before = await Read();
            var bytes = await Serve(ttl, isBursty, seed);
            var after = await Read();
            foreach (var kind in Kinds.Select(kind => (int)kind))
            {
                double Gained(string count) => after[kind].GetProperty(count).GetInt64() - before[kind].GetProperty(count).GetInt64();
                var point = forecast[kind].GetProperty("forecast").EnumerateArray()
                    .Single(each => each.GetProperty("ttlSeconds").GetDouble() == ttl);
                var (hitRate, memory) = (point.GetProperty("hitRate").GetDouble(), point.GetProperty("bytes").GetDouble());
                var measured = Gained("hits") / Gained("requests");
                points.Add(100 * Math.Abs(hitRate - measured));
                shares.Add(100 * Math.Abs(memory / bytes[kind] - 1));
                await Console.Error.WriteLineAsync(
                    $"{Kinds[kind]} at {ttl} s: {hitRate:0.0%} and {memory:N0} bytes, measured {measured:0.0%} and {bytes[kind]:N0}");
            }
        }
        ResultTable.AtMost(3, $"Error of the forecast hit rate, for {traffic}", points.Max(), " points");
        ResultTable.AtMost(25, "The same for Redis's memory", shares.Max(), "%");
    }

    private async Task<JsonElement[]> Read() =>
        [.. (await admin.Api("GET", "/admin/cache")).Is(200).Json.GetProperty("partials").EnumerateArray()];

    /// <returns>For each kind, the mean of what its entries took in Redis once the first TTL had passed.</returns>
    private async Task<double[]> Serve(int ttl, bool isBursty, int seed, int seconds = Seconds)
    {
        foreach (var kind in Kinds)
            (await admin.Api("PUT", $"/admin/cache/{kind}", new { ttlSeconds = ttl })).Is(204);
        (await admin.Post("/admin/cache?handler=purgeAll")).Is(303);
        await Task.Delay(1000);

        var (clock, samples) = (Stopwatch.StartNew(), new List<double[]>());
        var load = Load(new(seed), isBursty, seconds);
        while (await Task.WhenAny(load, Task.Delay(250)) != load)
        {
            if (clock.Elapsed.TotalSeconds > ttl)
                samples.Add(await Task.WhenAll(Kinds.Select(BytesOf)));
        }
        await load;

        // The other node saves its counts every five seconds.
        await Task.Delay(5500);
        return [.. Kinds.Select(kind => samples.Average(sample => sample[(int)kind]))];
    }

    private async Task<double> BytesOf(PartialKind kind) => (long)await Redis.ScriptEvaluateAsync(
        """
        local sum = 0
        for _, key in ipairs(redis.call('keys', ARGV[1])) do sum = sum + (redis.call('memory', 'usage', key) or 0) end
        return sum
        """,
        values: [$"*__MSOCV_{kind}:*"]);

    /// <summary>Requests arrive at random, 240 a second in three languages. Bursts put them all in the first two seconds of every eight.</summary>
    private async Task Load(Random random, bool isBursty, int seconds)
    {
        var pages = (await bench.Database.List<(long Chat, long Created)>("""
            select chat_id, created from (select *, row_number() over (partition by chat_id order by created) n from messages) m
            where n in (60, 120)
            """)).ToLookup(page => page.Chat, page => page.Created);
        var (clock, requests) = (Stopwatch.StartNew(), new List<Task>());
        for (var even = 0.0; even < seconds; even -= Math.Log(1 - random.NextDouble()) / 240)
        {
            if ((isBursty ? even - even % 8 * 0.75 : even) - clock.Elapsed.TotalSeconds is > 0.002 and var early)
                await Task.Delay(TimeSpan.FromSeconds(early));

            // A few chats get most of the attention.
            var chat = 1 + (int)(Chats * Math.Pow(random.NextDouble(), 2));
            var person = Teams - chat % Teams + Teams * random.Next(People / Teams);
            var (node, path, dice) = (nodes[random.Next(2)], $"/chats/{chat}/messages", random.Next(240));
            (string, string)[] headers = [("Cookie", $"chatweb={Bench.SignInOf(person)}"), ("Accept-Language", Bench.LanguageOf(person))];
            requests.Add(Checked(dice switch
            {
                _ when requests.Count % 240 == 0 =>
                    node.Send(HttpMethod.Post, path, Client.Form(("content", "news")), [.. headers, ("HX-Request", "true")]),
                < 100 => node.Get(path, headers),
                < 160 => node.Get($"{path}?before={pages[chat].ElementAt(dice % 2)}", headers),
                _ => node.Get("/inbox", headers),
            }));
        }
        await Task.WhenAll(requests);
    }

    private static async Task Checked(Task<TestResponse> answer) => (await answer).Is(200);
}
