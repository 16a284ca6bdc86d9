using System.Diagnostics;

namespace ChatWeb.Benchmarks;

/// <summary>One chat, and a different person on each stream.</summary>
internal static class Streams
{
    private const int MostStreams = 10_000;

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(MostStreams, chats: 1, "true");
        await bench.AddMessages(each: 50);
        var port = Child.FreePort();
        bench.Own(await Nginx.Start(bench.Folder, port, $$"""
            server {
              listen 127.0.0.1:{{port}} backlog=4096;
              location /publish { nchan_publisher; nchan_channel_id $arg_chat; }
              location /events { nchan_subscriber; nchan_channel_id $arg_chat; nchan_subscriber_first_message newest; }
            }
            """, main: "load_module /usr/lib/nginx/modules/ngx_nchan_module.so; worker_processes auto;"));

        await Measure(bench, new($"http://127.0.0.1:{port}"), 1000);
        await Measure(bench, new($"http://127.0.0.1:{port}"), MostStreams);
    }

    private static async Task Measure(Bench bench, Client nchan, int count)
    {
        var (process, url) = await bench.StartNode();
        var sender = new Client(url, Bench.SignInOf(1));
        (await sender.Get("/chats/1")).Is(200);
        var (idle, payload) = (process.Megabytes, "");
        (double Seconds, double Kilobytes)? first = null;
        Task Send(string content) => sender.Send(HttpMethod.Post, "/chats/1/messages", Client.Form(("content", content)), [("HX-Request", "true")]);

        // The two audiences take turns, because one process may not have enough file descriptors for both.
        async Task<double> Ours()
        {
            var clock = Stopwatch.StartNew();
            using var audience = await Gather(url, count);
            first ??= (clock.Elapsed.TotalSeconds, (process.Megabytes - idle) * 1000 / count);
            return await MedianOfMessages(async marker =>
            {
                var before = await bench.Database.Find<long>("select head from chats");
                // Everyone's chat list follows the message, and must be out before anything else is timed.
                var taken = await audience.Time(() => Send(marker), $"{marker}</p>", $"{marker}</bdi>");
                payload = (await sender.Get($"/chats/1/messages?after={before}")).Is(200).Text.Trim().Replace(marker, "MARKER");
                return taken;
            });
        }

        async Task<double> Theirs()
        {
            var channel = $"?chat={Guid.NewGuid():N}";
            using var audience = await Audience.Gather(nchan.Url, count, _ => $"GET /events{channel} HTTP/1.1", ": hi");
            return await MedianOfMessages(marker =>
                audience.Time(() => nchan.Send(HttpMethod.Post, $"/publish{channel}", new StringContent(payload.Replace("MARKER", marker))), $"{marker}</p>"));
        }

        // Connecting and memory are measured while the node is cold. It then sends enough for the compiler to optimise that path.
        await Ours();
        using (var few = await Gather(url, 5))
        {
            foreach (var marker in Enumerable.Range(0, 1500).Select(number => $"warm {number}"))
                await few.Time(() => Send(marker), $"{marker}</p>");
        }

        var figures = await Table.Interleave(count < MostStreams ? 5 : 3, Ours, Theirs);
        Table.AtMost(1.5, $"One message to {count:N0} streams, against nchan", figures[0], figures[1]);
        if (count == MostStreams)
        {
            Table.AtMost(40, "Memory for each of those streams, idle", first.Value.Kilobytes, " KB");
            Table.Note("Connecting all of them to a node that has just started", first.Value.Seconds, " s");
            Table.AtMost(150, "Memory of the idle app, after one page", idle, " MB");
        }
        await process.Stop();
    }

    private static Task<Audience> Gather(string url, int count) =>
        Audience.Gather(url, count, person => $"GET /events?chat=1 HTTP/1.1\r\nCookie: chatweb={Bench.SignInOf(person)}", "event: ready");

    private static async Task<double> MedianOfMessages(Func<string, Task<double>> time)
    {
        var times = new List<double>();
        for (var i = 0; i < 5; i++)
            times.Add(await time($"{Guid.NewGuid():N}"));
        return Table.Median(times);
    }
}
