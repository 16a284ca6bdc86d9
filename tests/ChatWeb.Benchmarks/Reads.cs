namespace ChatWeb.Benchmarks;

/// <summary>200 people, each in 20 of 200 chats, read while 10 messages a second are sent.</summary>
internal sealed class Reads(Bench bench, Call[] memberships, string constantUrl)
{
    private const int Connections = 64;
    private const int Rounds = 5;
    private const int Chats = 200;
    // Idle polls need chats that nobody writes to.
    private const int QuietChats = 20;

    private readonly string[] texts = Prose.Messages(1000);
    private readonly Random random = new(1);
    private readonly HashSet<string> warmed = [];

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(people: 200, Chats, "(p + c) % 10 = 0");
        await bench.AddMessages(each: 200);
        var pairs = await bench.Database.List<(long Chat, long Person, long Head)>("select chat_id, person_id, head from members join chats on id = chat_id order by md5(chat_id || ' ' || person_id)");
        Call[] Calls(Func<long, long, string> path) => [.. pairs.Select(pair => new Call(path(pair.Chat, pair.Head), pair.Person))];
        var (partial, list, page) = (Calls((chat, _) => $"/chats/{chat}/messages"), Calls((_, _) => "/inbox"), Calls((chat, _) => $"/chats/{chat}"));
        Call[] polls = [.. Calls((chat, head) => chat <= QuietChats ? $"/chats/{chat}/messages?after={head}" : null).Where(call => call.Path is not null)];

        var (warm, redis, off) = ((await bench.StartNode()).Url, (await bench.StartNode("--Cache:MemoryMegabytes=0")).Url, (await bench.StartUncachedNode()).Url);
        var reads = new Reads(bench, [.. partial.Where((_, i) => pairs[i].Chat > QuietChats)], await bench.Own(ConstantBytes.Start()).Url());

        var figures = await Table.Interleave(Rounds, await reads.Of(warm, partial), await reads.Baseline(warm, partial), await reads.Of(redis, partial), await reads.Of(off, partial));
        Table.AtLeast(0.6, "Message partial, warm, against constant bytes", figures[0], figures[1]);
        Table.AtLeast(6, "The same, against the cache off", figures[0], figures[3]);
        Table.AtLeast(0.35, "The same from Redis alone, against constant bytes", figures[2], figures[1]);
        foreach (var (work, calls, target) in new[] { ("Chat list", list, 0.5), ("Full chat page", page, 0.35), ("Idle `after` poll", polls, 0.6) })
        {
            figures = await Table.Interleave(Rounds, await reads.Of(warm, calls), await reads.Baseline(warm, calls));
            Table.AtLeast(target, $"{work}, against constant bytes", figures[0], figures[1]);
        }
    }

    private async Task<Func<Task<double>>> Of(string url, Call[] calls)
    {
        var size = await CompressedSize(url, calls);
        // The compiler takes some seconds of load to reach its last tier.
        for (var pass = warmed.Add(url) ? 4 : 1; pass > 0; pass--)
            await WhileSending(url, url, calls, size);
        return () => WhileSending(url, url, calls, size);
    }

    private async Task<Func<Task<double>>> Baseline(string url, Call[] calls)
    {
        var size = await CompressedSize(url, calls);
        return () => WhileSending(url, constantUrl, [.. calls.Select(call => call with { Path = $"/{size}" })], size);
    }

    private static async Task<int> CompressedSize(string url, Call[] calls)
    {
        using var http = new HttpClient();
        var sizes = new List<int>();
        foreach (var call in calls.Take(400))
        {
            using var answer = await http.SendAsync(new(HttpMethod.Get, url + call.Path) { Headers = { { "Cookie", $"chatweb={Bench.SignInOf(call.Person)}" }, { "Accept-Encoding", "gzip" } } });
            sizes.Add((await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync()).Length);
        }
        return (int)sizes.Average();
    }

    /// <summary>Each send is read back, so a stale answer fails the run. So do answers of the wrong size.</summary>
    private async Task<double> WhileSending(string siteUrl, string loadedUrl, Call[] calls, int size)
    {
        var load = Wrk.Run(bench, loadedUrl, calls, Connections);
        var (client, sends) = (new Client(siteUrl, keepsCookies: false), new List<Task>());
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        for (; !load.IsCompleted; await timer.WaitForNextTickAsync())
            sends.Add(SendAndReadBack(client, memberships[random.Next(memberships.Length)], texts[random.Next(texts.Length)]));
        await Task.WhenAll(sends);
        Assert.InRange((await load).BytesEach, size * 0.85, size * 1.15 + 600);
        return (await load).PerSecond;
    }

    private static async Task SendAndReadBack(Client client, Call member, string text)
    {
        var (cookie, id) = (("Cookie", $"chatweb={Bench.SignInOf(member.Person)}"), $"{Guid.NewGuid():N}"[..12]);
        (await client.Send(HttpMethod.Post, member.Path, Client.Form(("content", $"{id} {text}")), [cookie, ("HX-Request", "true")])).Is(200);
        Assert.Contains(id, (await client.Get(member.Path, cookie)).Text);
    }
}
