using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;

namespace ChatWeb.Benchmarks;

/// <summary>What notifications cost the sends, and how long an @all takes to reach every device.</summary>
internal static class Notifying
{
    private const int People = 200;
    private const int MentionEvery = 100;
    private const int Crowd = 2000;
    private const int Rounds = 5;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(3);
    private static readonly Wrk Round = new(Connections: 16, Seconds: 1);

    public static async Task Run(Bench bench)
    {
        await using (var crowded = await Bench.Start())
            await CallOnAll(crowded);
        await CostToSends(bench);
    }

    // A round is long enough for pushes to go out during most of it, and the next one waits for the rest.
    private static async Task CostToSends(Bench on)
    {
        await using var off = await Bench.Start();
        await using var pushes = await PushService.Start();
        await using var mails = await MailServer.Start();
        var urls = new Dictionary<Bench, string>();
        foreach (var bench in new[] { on, off })
        {
            await bench.AddTeam(People, chats: People, "(p - c) % 10 = 0");
            await bench.AddMessages(each: 50);
            urls[bench] = (await bench.StartNode(PushService.Allowed, mails.Setting)).Url;
        }
        await Subscribe(on, pushes, People);
        await on.Database.Run("update people set email = username || '@team.example'");
        foreach (var person in Enumerable.Range(1, People))
        {
            await on.Seeder.Get<NotificationPreferences>()
                .SetLevelAndKeywords(new(person), NotificationLevel.Mentions, ["outage", $"project{person}"]);
        }

        var calls = Prose.Messages(10 * People + 1).Select((text, i) =>
        {
            var (person, mentions) = (i % People + 1, i % (MentionEvery + 1) == 0);
            var content = mentions ? $"@person{(person + 9) % People + 1} {text}" : text;
            return new Call($"/chats/{person}/messages", person, $"content={Uri.EscapeDataString(content)}");
        }).ToList();

        async Task<double> Send(Bench bench, Wrk wrk)
        {
            var load = await wrk.Run(bench, urls[bench], calls);
            await Wait.Until(() => bench.Database.Find<bool>("""
                select not exists (select from jobs where kind = 'Push')
                    and not exists (select from chats join follow_up_cursors on chat_id = id where head > cursor)
                """));
            return load.PerSecond;
        }

        foreach (var wrk in new[] { Wrk.WarmUp(12), Round with { Seconds = 6 } })
            await ResultTable.Interleave(rounds: 1, () => Send(on, wrk), () => Send(off, wrk));
        var steady = Round with { Seconds = 15 };
        var figures = await ResultTable.Interleave(Rounds, () => Send(on, steady), () => Send(off, steady));
        Assert.NotEmpty(pushes.Attempts);
        ResultTable.AtLeast(0.9, "Sends with notifications on, against nobody subscribed", figures[0], figures[1]);
    }

    private static async Task CallOnAll(Bench bench)
    {
        await using var pushes = await PushService.Start();
        await bench.AddTeam(Crowd + 1, chats: 1, "true");
        await Subscribe(bench, pushes, Crowd);
        await bench.Database.Run("analyze people, members, credentials, devices");
        var writer = new Client((await bench.StartNode(PushService.Allowed)).Url, Bench.SignInOf(Crowd + 1));

        var clock = Stopwatch.StartNew();
        (await writer.Post("/chats/1/messages", ("content", "@all the building closes at six"))).Is(303);
        while (clock.Elapsed < TimeSpan.FromMinutes(2) && pushes.Attempts.Count() < Crowd)
            await Task.Delay(200);

        var late = clock.Elapsed - Delay;
        ResultTable.AtMost(
            10, $"One `@all` to {Crowd:N0} devices, after its delay, on a node that has just started", late.TotalSeconds, " s");
        Assert.Equal((Crowd, Crowd), (pushes.Attempts.Count(), pushes.Attempts.DistinctBy(push => push.Browser).Count()));
    }

    private static async Task Subscribe(Bench bench, PushService pushes, int people)
    {
        foreach (var (i, browser) in (await pushes.NewBrowsers(people)).Index())
        {
            await bench.Seeder.Get<PushDevices>().Subscribe(
                Secret.Hash(Bench.SignInOf(i + 1)), new(browser.Endpoint, browser.P256dh, browser.Auth), "Phone", "https://chat.example",
                false);
        }
    }
}
