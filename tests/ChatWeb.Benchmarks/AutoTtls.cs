using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;
using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Benchmarks;

/// <summary>Lets all TTLs follow the advice on two nodes, through three patterns of traffic.</summary>
internal sealed class AutoTtls(Bench bench, Client[] nodes, ILookup<long, long> stamps)
{
    private const int People = 200, Chats = 200, Teams = 10, PhaseSeconds = 600, BudgetMegabytes = 4;
    private const double BudgetBytes = BudgetMegabytes << 20;

    private static readonly PartialKind[] Kinds = Enum.GetValues<PartialKind>();

    private static readonly Phase[] Phases =
    [
        new("steady reading", PerSecond: 60, FirstChat: 1, ChatCount: 80, Pages: 2, OlderShare: 0.25),
        new("a rush through old pages", PerSecond: 160, FirstChat: 81, ChatCount: 40, Pages: 100, OlderShare: 0.7),
        new("quiet reading of other chats", PerSecond: 30, FirstChat: 121, ChatCount: 80, Pages: 1, OlderShare: 0.2),
    ];

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(People, Chats, $"(p + c) % {Teams} = 0");
        await bench.AddMessages(each: 200);
        string[] urls = [(await bench.StartNode()).Url, (await bench.StartNode()).Url];
        var tuning = bench.Seeder.Get<CacheTuning>();
        await tuning.SetBudget(admin: null, $"{BudgetMegabytes}");
        foreach (var kind in Kinds)
            await tuning.SetAuto(admin: null, kind, on: true);
        var stamps = (await bench.Database.List<(long Chat, long Created)>("select chat_id, created from messages order by created desc"))
            .ToLookup(message => message.Chat, message => message.Created);

        var run = new AutoTtls(bench, [.. urls.Select(url => new Client(url, keepsCookies: false))], stamps);
        var peak = 0L;
        foreach (var phase in Phases)
            peak = Math.Max(peak, await run.Measure(phase));

        var steps = await bench.Seeder.Get<TtlTuner>().LatestSteps();
        foreach (var step in steps.AsEnumerable().Reverse())
            await Console.Error.WriteLineAsync($"{step.At.Time:T} {step.Description.PlainText}");
        ResultTable.AtMost(110, "The most memory that they used, as a share of the budget", 100 * peak / BudgetBytes, "%");
        ResultTable.Note("Steps that the three TTLs took in all", steps.Count, "");
    }

    /// <summary>The hit rate of the best three fixed TTLs whose peaks fit the budget together, on exactly these requests.</summary>
    private static double BestFixed(Request[] requests, double[] entryBytes)
    {
        var ttls = Enumerable.Range(1, PhaseSeconds).Where(ttl => ttl <= 30 || ttl % 5 == 0).Select(ttl => TimeSpan.FromSeconds(ttl));
        var curves = Array.ConvertAll(Kinds, kind =>
        {
            var (entries, latest) = (new List<TraceEntry>(), new Dictionary<string, ulong>());
            foreach (var request in requests.Where(request => request.Kind == kind))
            {
                if (kind == PartialKind.Messages && latest.TryGetValue(request.Path, out var old) && old != request.Key)
                    entries.Add(new(old, request.At, TraceEntry.Evicted));
                entries.Add(new(latest[request.Path] = request.Key, request.At, (int)entryBytes[(int)kind]));
            }

            var replay = new TrafficReplay([new(requests.Count(request => request.Kind == kind), 0, [.. entries])]);
            return ttls.Select(replay.Under).Select(point => (Hits: point.HitRate * replay.Requests, point.PeakBytes)).ToList();
        });
        return curves.Aggregate((one, other) => [.. one.SelectMany(_ => other, (a, b) => (a.Hits + b.Hits, a.PeakBytes + b.PeakBytes))])
            .Where(all => all.PeakBytes <= BudgetBytes).Max(all => all.Hits) / requests.Length;
    }

    /// <returns>The most that the entries took in Redis.</returns>
    private async Task<long> Measure(Phase phase)
    {
        var (load, samples) = (Load(phase), new List<long[]>());
        while (await Task.WhenAny(load, Task.Delay(250)) != load)
            samples.Add(await Memory());

        var requests = await load;
        var entryBytes = Array.ConvertAll(
            Kinds, kind => (double)samples.Sum(sample => sample[2 * (int)kind]) / samples.Sum(sample => sample[(2 * (int)kind) + 1]));
        var (hits, best) = ((double)requests.Count(request => request.IsHit) / requests.Length, BestFixed(requests, entryBytes));
        await Console.Error.WriteLineAsync($"{DateTime.UtcNow:T} {phase.Name}: {hits:0.0%} hits, and the best fixed TTLs {best:0.0%}");
        ResultTable.AtMost(2, $"TTLs that follow the advice, behind the best fixed ones, in {phase.Name}", 100 * (best - hits), " points");
        return samples.Max(sample => Kinds.Sum(kind => sample[2 * (int)kind]));
    }

    /// <returns>For each kind in turn, its bytes and its number of entries, all at one moment.</returns>
    private async Task<long[]> Memory() => (long[])await bench.Seeder.Get<RedisConnection>().Connection.GetDatabase().ScriptEvaluateAsync(
        """
        local figures = {}
        for i, pattern in ipairs(ARGV) do
          local keys, sum = redis.call('keys', pattern), 0
          for _, key in ipairs(keys) do sum = sum + (redis.call('memory', 'usage', key) or 0) end
          figures[2 * i - 1], figures[2 * i] = sum, #keys
        end
        return figures
        """,
        values: [.. Kinds.Select(kind => $"*__MSOCV_{kind}:*")]);

    private async Task<Request[]> Load(Phase phase)
    {
        var (random, clock, reads, sends) = (new Random(phase.FirstChat), Stopwatch.StartNew(), new List<Task<Request>>(), new List<Task>());
        for (var at = 0.0; at < PhaseSeconds; at -= Math.Log(1 - random.NextDouble()) / phase.PerSecond)
        {
            if (at - clock.Elapsed.TotalSeconds is > 0.002 and var early)
                await Task.Delay(TimeSpan.FromSeconds(early));
            // A few chats, and the pages nearest the end, get most of the attention.
            var chat = phase.FirstChat + (int)(phase.ChatCount * Math.Pow(random.NextDouble(), 2));
            var before = stamps[chat].ElementAt(40 + (int)(phase.Pages * Math.Pow(random.NextDouble(), 2)));
            var cookie = ("Cookie", $"chatweb={Bench.SignInOf(Teams - (chat % Teams) + (Teams * random.Next(People / Teams)))}");
            var (node, latest, dice) = (nodes[random.Next(2)], $"/chats/{chat}/messages", random.NextDouble());
            var (kind, path) = dice < phase.OlderShare ? (PartialKind.History, $"{latest}?before={before}")
                : dice < 0.85 ? (PartialKind.Messages, latest)
                : (PartialKind.Inbox, "/inbox");
            if (reads.Count % 240 == 0)
                sends.Add(node.Send(HttpMethod.Post, latest, Client.Form(("content", "news")), [cookie, ("HX-Request", "true")]));
            reads.Add(Request.Of(kind, path, (long)clock.Elapsed.TotalMicroseconds, node.Get(path, cookie)));
        }

        await Task.WhenAll(sends);
        return await Task.WhenAll(reads);
    }

    private sealed record Phase(string Name, int PerSecond, int FirstChat, int ChatCount, int Pages, double OlderShare);

    private sealed record Request(PartialKind Kind, string Path, long At, ulong Key, bool IsHit)
    {
        public static async Task<Request> Of(PartialKind kind, string path, long at, Task<TestResponse> sent)
        {
            var answer = (await sent).Is(200);
            var key = System.IO.Hashing.XxHash3.HashToUInt64(System.Text.Encoding.UTF8.GetBytes(answer.Header("ETag")));
            return new(kind, path, at, key, answer.CacheStatus.Contains("hit"));
        }
    }
}
