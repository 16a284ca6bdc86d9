using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>2,000 people watch one chat that gets two messages a second.</summary>
internal static class AllHands
{
    private const int People = 2000;
    private const int Rounds = 3;

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(People, chats: 1, "true");
        await bench.AddMessages(each: 200);
        await using var crowd = await Crowd.Gather(bench, (await bench.StartNode()).Url);
        var sizes = new List<(double Many, double Few)>();
        (double, Func<Task>) talking = (2, () => crowd.Say(crowd.Any(crowd.People)));

        async Task<double> Delivery(bool marks, double seconds, params (double, Func<Task>)[] more)
        {
            crowd.Marks = marks;
            var arrivals = await crowd.Run(seconds, [talking, .. more]);
            await Task.Delay(1000);
            return ResultTable.Median(arrivals.Select(arrival => arrival.Milliseconds));
        }

        async Task<double> Cheering()
        {
            var (message, reactors, typists) = (await crowd.Say(crowd.People[0]), 0, 0);
            async Task<double> Size() => (await crowd.Ask(crowd.People[0], HttpMethod.Get, "/chats/1/messages"))
                .Split(["<article", "</article>"], StringSplitOptions.None)
                .Single(article => article.Contains($"data-message-id=\"{message}\"")).Length;
            await Task.WhenAll(crowd.People.TakeLast(100).Select(person => crowd.React(person, message)));
            await crowd.CatchUp();
            var few = await Size();
            var delivery = await Delivery(
                marks: true, seconds: 10, (100, () => crowd.React(crowd.People[reactors++], message)),
                (200 / 3.0, () => crowd.Type(crowd.People[typists++ % 200])));
            sizes.Add((await Size(), few));
            return delivery;
        }

        await Cheering();
        var figures = await ResultTable.Interleave(
            Rounds, () => Delivery(marks: false, seconds: 5), () => Delivery(marks: true, seconds: 5), Cheering);
        ResultTable.AtMost(3, "Delivery to 2,000 people in one chat who mark each message read, against no marks", figures[1], figures[0]);
        ResultTable.AtMost(3, "The same while 1,000 of them react to one message in 10 s, and 200 type", figures[2], figures[0]);
        ResultTable.AtMost(1.01, "That message's markup, against the same with 100 reactions", [sizes[^1].Many], [sizes[^1].Few], " B");
    }
}
