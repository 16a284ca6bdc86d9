using System.Diagnostics;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>Everyone is connected, and is in 20 chats of 200 members each. They write, type, react, and switch chats.</summary>
internal static class Company
{
    private const int People = 10_000;
    private const int Members = 200;
    private const double SecondsInChat = 120;
    private const double Seconds = 20;

    public static async Task Run(Bench bench)
    {
        double baseline;
        await using (var small = await Bench.Start())
        {
            await Seed(small, People / 10);
            await using var few = await Crowd.Gather(small, (await small.StartNode()).Url);
            await WarmUp(few);
            baseline = (await Measure(few)).Cost;
        }

        await Seed(bench, People);
        var (node, url) = await bench.StartNode();
        await using var crowd = await Crowd.Gather(bench, url);
        await WarmUp(crowd);
        var (cost, arrivals) = await Measure(crowd);
        ResultTable.AtMost(
            1.5, "Processor time for a delivery, with 10,000 people and 50 messages a second, against a tenth", [cost], [baseline], " µs");
        Percentiles("Delivery under that load", arrivals);
        ResultTable.Note("Memory of the node", node.Megabytes, " MB");
    }

    public static async Task OnTwoNodes(Bench bench)
    {
        await Seed(bench, People);
        var address = $"http://127.0.0.1:{ChildProcess.FreePort()}";
        var (second, _) = await bench.StartNodeAt(address);
        await using var crowd = await Crowd.Gather(bench, (await bench.StartNode()).Url, address);
        await WarmUp(crowd);
        Percentiles("Delivery from one of two nodes to the other", (await Work(crowd, Seconds)).FindAll(arrival => arrival.IsAcross));

        crowd.ExpectsOutage = true;
        var cut = crowd.People.FindAll(person => person.Node == crowd.Nodes[1]);
        var working = Work(crowd, Seconds);
        var clock = Stopwatch.StartNew();
        await second.Stop();
        var restarting = bench.StartNodeAt(address);
        for (; cut.Count > 0 && clock.Elapsed < Crowd.Timeout; await Task.Delay(20))
            cut.RemoveAll(person => person.IsReady);
        ResultTable.Note(
            "From stopping one of them until its 5,000 people have caught up, with none lost", clock.Elapsed.TotalSeconds, " s");
        await Task.WhenAll(working, restarting);
    }

    private static async Task Seed(Bench bench, int people)
    {
        await bench.AddTeam(people, chats: people / 10, $"(p + c) % {people / Members} = 0");
        await bench.AddMessages(each: 100);
        // Most have read most, and some have not opened a chat for long.
        await bench.Database.Run("""
            select setseed(0);
            update members set read = head - 1000000 * case when random() < 0.1 then 200 else floor(random() * 5)::bigint end
            from chats c where c.id = chat_id
            """);
        await using var connection = await bench.Database.Connect();
        await Dapper.SqlMapper.ExecuteAsync(connection, "vacuum analyze members");
    }

    /// <summary>The JIT needs a core for half a minute. Both sizes get 15 messages a second meanwhile.</summary>
    private static Task<List<Arrival>> WarmUp(Crowd crowd) => Work(crowd, seconds: 45, pace: 3000.0 / crowd.People.Count);

    private static Task<List<Arrival>> Work(Crowd crowd, double seconds, double pace = 1)
    {
        var messages = pace * crowd.People.Count / 200.0;
        Func<Task> Someone(Func<Visitor, Task> act) => () =>
        {
            var person = crowd.Any(crowd.People);
            while (person.IsSwitching)
                person = crowd.Any(crowd.People);
            return act(person);
        };
        return crowd.Run(
            seconds, (messages, Someone(crowd.Say)), (2 * messages, Someone(crowd.Type)),
            (messages / 5, Someone(person => crowd.React(person))),
            (pace * crowd.People.Count / SecondsInChat, Someone(person => person.Switch(crowd.Any(person.Chats)))));
    }

    /// <returns>The microseconds that the site and its servers spend on one message for one member, in their chat or their list.</returns>
    private static async Task<(double Cost, List<Arrival> Arrivals)> Measure(Crowd crowd)
    {
        var before = OthersTime();
        var arrivals = await Work(crowd, Seconds);
        return ((OthersTime() - before).TotalMicroseconds / (Seconds * crowd.People.Count / 200 * Members), arrivals);
    }

    private static TimeSpan OthersTime()
    {
        var ticks = File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..].Select(long.Parse)
            .ToArray();
        return TimeSpan.FromMilliseconds(10 * (ticks[0] + ticks[1] + ticks[2] + ticks[5] + ticks[6])) - Environment.CpuUsage.TotalTime;
    }

    private static void Percentiles(string work, List<Arrival> arrivals)
    {
        var times = arrivals.Select(arrival => arrival.Milliseconds).Order().ToList();
        ResultTable.Note($"{work}, median", ResultTable.Median(times), " ms");
        ResultTable.Note("The same, 99th percentile", times[times.Count * 99 / 100], " ms");
    }
}
