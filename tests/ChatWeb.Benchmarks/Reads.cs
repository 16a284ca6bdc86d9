using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>200 people, each in 20 of 200 chats, read while 10 messages a second are sent.</summary>
internal sealed class Reads(Bench bench, Call[] writers, string constantUrl)
{
    /// <summary>The people of a team are all in the same chats.</summary>
    public const int Teams = 10;

    private const int Rounds = 5;
    // Idle polls need chats that nobody writes to.
    private const int QuietChats = 20;

    private static readonly Wrk Round = new(Connections: 64, Seconds: 1);

    private readonly string[] texts = Prose.Messages(1000);
    private readonly Random random = new(1);
    private readonly HashSet<string> warmed = [];

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(people: 200, chats: 200, $"(p + c) % {Teams} = 0");
        await bench.AddMessages(each: 200);
        var members = await bench.Database.List<(long Chat, long Person, long Head)>(
            "select chat_id, person_id, head from members join chats on id = chat_id order by md5(chat_id || ' ' || person_id)");
        var quiet = members.ToLookup(member => member.Chat <= QuietChats);
        Call[] partial = [.. members.Select(member => new Call($"/chats/{member.Chat}/messages", member.Person))];
        Call[] list = [.. members.Select(member => new Call("/inbox", member.Person))];
        Call[] page = [.. members.Select(member => new Call($"/chats/{member.Chat}", member.Person))];
        Call[] polls = [.. quiet[true].Select(member => new Call($"/chats/{member.Chat}/messages?after={member.Head}", member.Person))];
        Call[] writers = [.. quiet[false].Select(member => new Call($"/chats/{member.Chat}/messages", member.Person))];

        var reads = new Reads(bench, writers, await bench.Own(ConstantBytes.Start()).Url());
        var (warm, uncached) = ((await bench.StartNode()).Url, (await bench.StartUncachedNode()).Url);
        var figures = await ResultTable.Interleave(
            Rounds,
            await reads.Of(warm, partial),
            await reads.Baseline(warm, partial),
            await reads.Of((await bench.StartNode("--Cache:MemoryMegabytes=0")).Url, partial),
            await reads.Of(uncached, partial));
        ResultTable.AtLeast(0.75, "Message partial, warm, against constant bytes", figures[0], figures[1]);
        ResultTable.AtLeast(6, "The same, against the cache off", figures[0], figures[3]);
        ResultTable.AtLeast(0.45, "The same from Redis alone, against constant bytes", figures[2], figures[1]);
        await SamplingCost.Report(bench, hitsPerSecond: ResultTable.Median(figures[0]));

        await reads.CompareLanguages(warm, partial);

        (string, Call[], double)[] others = [("Chat list", list, 0.5), ("Full chat page", page, 0.6), ("Idle `after` poll", polls, 0.6)];
        foreach (var (work, calls, target) in others)
        {
            figures = await ResultTable.Interleave(Rounds, await reads.Of(warm, calls), await reads.Baseline(warm, calls));
            ResultTable.AtLeast(target, $"{work}, against constant bytes", figures[0], figures[1]);
        }

        var wholePages = await bench.Own(WholePages.Start(uncached)).Url();
        figures = await ResultTable.Interleave(Rounds, await reads.Of(warm, page), await reads.Of(wholePages, page));
        ResultTable.AtLeast(2, "Full chat page, against ASP.NET Core's output cache middleware", figures[0], figures[1]);
    }

    /// <summary>A round in English leaves the other languages outdated, which no real site does. So each round has an untimed start.</summary>
    private async Task CompareLanguages(string url, Call[] english)
    {
        static Func<Task<double>> AfterAStart(Func<Task<double>> round) => async () =>
        {
            await round();
            return await round();
        };
        Func<Task<double>> WithoutSends(Call[] calls) => async () => (await Round.Run(bench, url, calls)).PerSecond;

        Call[] mixed = [.. english.Select(call => call with { Language = Bench.LanguageOf(call.Person) })];
        Func<Task<double>>[] rounds = [await Of(url, mixed), await Of(url, english), WithoutSends(mixed), WithoutSends(english)];
        var figures = await ResultTable.Interleave(3 * Rounds, [.. rounds.Select(AfterAStart)]);
        ResultTable.AtLeast(0.95, "Message partial, warm, in three languages against one", figures[0], figures[1]);
        ResultTable.AtLeast(0.95, "The same with no sends, so that every read is a hit", figures[2], figures[3]);
    }

    private async Task<Func<Task<double>>> Of(string url, Call[] calls) => await Warmed(url, url, calls, await CompressedSize(url, calls));

    private async Task<Func<Task<double>>> Baseline(string siteUrl, Call[] calls)
    {
        var size = await CompressedSize(siteUrl, calls);
        return await Warmed(siteUrl, constantUrl, [.. calls.Select(call => call with { Path = $"/{size}" })], size);
    }

    private async Task<Func<Task<double>>> Warmed(string siteUrl, string loadedUrl, Call[] calls, int size)
    {
        var isBaseline = loadedUrl == constantUrl;
        // With more sends, so that the JIT is also done with what only a miss runs.
        var seconds = (warmed.Add(loadedUrl) ? 2 : 1) * (isBaseline ? 3 : 10);
        await WhileSending(siteUrl, Wrk.WarmUp(seconds).Run(bench, loadedUrl, calls), size, sendsPerSecond: 40);
        await WhileSending(siteUrl, (Round with { Seconds = isBaseline ? 1 : 4 }).Run(bench, loadedUrl, calls), size);
        return () => WhileSending(siteUrl, Round.Run(bench, loadedUrl, calls), size);
    }

    private static async Task<int> CompressedSize(string url, Call[] calls)
    {
        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept-Encoding", "gzip" } } };
        var sizes = new List<int>();
        foreach (var call in calls.Take(100))
        {
            using var answer = await http.SendAsync(new(HttpMethod.Get, url + call.Path)
            {
                Headers = { { "Cookie", CookieOf(call) }, { "Accept-Language", call.Language } },
            });
            sizes.Add((await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync()).Length);
        }
        return (int)sizes.Average();
    }

    /// <summary>Each send is read back, so a stale answer fails the run. So do answers of the wrong size.</summary>
    private async Task<double> WhileSending(string siteUrl, Task<Load> load, int size, double sendsPerSecond = 10)
    {
        var (client, sends) = (new Client(siteUrl, keepsCookies: false), new List<Task>());
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1 / sendsPerSecond));
        for (; !load.IsCompleted; await timer.WaitForNextTickAsync())
            sends.Add(SendAndReadBack(client, writers[random.Next(writers.Length)], texts[random.Next(texts.Length)]));
        await Task.WhenAll(sends);
        Assert.InRange((await load).BytesEach, size * 0.85, size * 1.15 + 600);
        return (await load).PerSecond;
    }

    private static async Task SendAndReadBack(Client client, Call member, string text)
    {
        var (cookie, id) = (("Cookie", CookieOf(member)), $"{Guid.NewGuid():N}"[..12]);
        (await client.Send(HttpMethod.Post, member.Path, Client.Form(("content", $"{id} {text}")), [cookie, ("HX-Request", "true")]))
            .Is(200);
        Assert.Contains(id, (await client.Get(member.Path, cookie)).Text);
    }

    private static string CookieOf(Call call) => $"chatweb={Bench.SignInOf(call.Person)}";
}
