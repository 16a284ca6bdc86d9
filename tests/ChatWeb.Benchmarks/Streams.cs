using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>One chat, and a different person on each stream.</summary>
internal sealed class Streams(Bench bench, Client sender, Client nchan)
{
    private const int MaxStreams = 10_000;
    private const int Rounds = 5;
    private const int MessagesInRound = 3;
    private const string Placeholder = "MARKER";

    /// <summary>What ChatWeb last sent to each stream, for nchan to send too.</summary>
    private string payload;

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(MaxStreams, chats: 1, "true");
        await bench.AddMessages(each: 50);
        var (process, url) = await bench.StartNode();
        var sender = new Client(url, Bench.SignInOf(1));
        (await sender.Get("/chats/1")).Is(200);
        var idle = process.Megabytes;
        ResultTable.AtMost(170, "Memory of the idle app, after one page", idle, " MB");

        var streams = new Streams(bench, sender, await StartNchan(bench));
        var clock = Stopwatch.StartNew();
        var gathering = streams.Gather(MaxStreams);
        var slowest = await SlowestQuery(bench, until: gathering);
        using (await gathering)
        {
            ResultTable.Note("Connecting 10,000 streams to a node that has just started", clock.Elapsed.TotalSeconds, " s");
            ResultTable.Note("The slowest query by another client meanwhile", slowest, " ms");
            ResultTable.AtMost(40, "Memory for each of those streams, idle", (process.Megabytes - idle) * 1000 / MaxStreams, " KB");
        }

        await streams.WarmUp();
        foreach (var count in new[] { 1000, MaxStreams })
        {
            // The two audiences take turns, because one process may not have enough file descriptors for both.
            var figures = await ResultTable.Interleave(
                count < MaxStreams ? Rounds + 4 : Rounds, () => streams.Ours(count), () => streams.Theirs(count));
            ResultTable.AtMost(count < MaxStreams ? 1.5 : 1.1, $"One message to {count:N0} streams, against nchan", figures[0], figures[1]);
        }
    }

    private static async Task<Client> StartNchan(Bench bench)
    {
        var port = ChildProcess.FreePort();
        bench.Own(await Nginx.Start(bench.Folder, port, $$"""
            server {
              listen 127.0.0.1:{{port}} backlog=4096;
              location /publish { nchan_publisher; nchan_channel_id $arg_chat; }
              location /events { nchan_subscriber; nchan_channel_id $arg_chat; nchan_subscriber_first_message newest; }
            }
            """, main: "load_module /usr/lib/nginx/modules/ngx_nchan_module.so; worker_processes auto;"));
        return new($"http://127.0.0.1:{port}");
    }

    private static async Task<double> SlowestQuery(Bench bench, Task until)
    {
        var slowest = 0.0;
        for (; !until.IsCompleted; await Task.Delay(50))
        {
            var clock = Stopwatch.StartNew();
            await bench.Database.Find<long>("select head from chats");
            slowest = Math.Max(slowest, clock.Elapsed.TotalMilliseconds);
        }
        return slowest;
    }

    /// <summary>Sends enough for the compiler to optimise the path from a send to a stream.</summary>
    private async Task WarmUp()
    {
        using (var few = await Gather(5))
        {
            foreach (var marker in Enumerable.Range(0, 1500).Select(number => $"warm {number}"))
                await few.Time(() => Send(marker), $"{marker}</p>");
        }
        await ResultTable.Interleave(rounds: 1, () => Ours(1000), () => Theirs(1000));
    }

    private async Task<double> Ours(int count)
    {
        using var audience = await Gather(count);
        return await MedianOfMessages(async marker =>
        {
            var before = await bench.Database.Find<long>("select head from chats");
            // Everyone's chat list follows the message, and must be out before anything else is timed.
            var taken = await audience.Time(() => Send(marker), $"{marker}</p>", $"{marker}</bdi>");
            payload = (await sender.Get($"/chats/1/messages?after={before}")).Is(200).Text.Trim().Replace(marker, Placeholder);
            return taken;
        });
    }

    private async Task<double> Theirs(int count)
    {
        var channel = $"?chat={Guid.NewGuid():N}";
        using var audience = await Audience.Gather(nchan.Url, count, _ => $"GET /events{channel} HTTP/1.1", ": hi");
        return await MedianOfMessages(marker => audience.Time(
            () => nchan.Send(HttpMethod.Post, $"/publish{channel}", new StringContent(payload.Replace(Placeholder, marker))),
            $"{marker}</p>"));
    }

    private Task<TestResponse> Send(string content) =>
        sender.Send(HttpMethod.Post, "/chats/1/messages", Client.Form(("content", content)), [("HX-Request", "true")]);

    private Task<Audience> Gather(int count) =>
        Audience.Gather(
            sender.Url, count, person => $"GET /events?chat=1 HTTP/1.1\r\nCookie: chatweb={Bench.SignInOf(person)}", "event: ready");

    private static async Task<double> MedianOfMessages(Func<string, Task<double>> time)
    {
        var times = new List<double>();
        for (var i = 0; i < MessagesInRound; i++)
            times.Add(await time($"{Guid.NewGuid():N}"));
        return ResultTable.Median(times);
    }
}
