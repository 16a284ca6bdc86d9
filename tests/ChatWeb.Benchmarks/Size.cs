using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>How the time of one uncached request grows with the data. Each size has an installation of its own.</summary>
internal static class Size
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(7);

    public static async Task Run(Bench large)
    {
        await using var small = await Bench.Start();
        var (few, many) = (await WithMessages(small, 10_000), await WithMessages(large, 1_000_000));
        foreach (var work in many.Keys)
        {
            var figures = await Compare(many[work], few[work]);
            ResultTable.AtMost(1.5, $"{work} at 1,000,000 messages, against 10,000", figures[0], figures[1]);
        }

        await using var lists = await Bench.Start();
        await lists.AddTeam(people: 3, chats: 1000, "p > 1 or c <= 100");
        await lists.AddMessages(each: 20);
        var url = (await lists.StartUncachedNode()).Url;
        var times = await Compare(Timed(url, 2, () => "/inbox", "Chat 1000<"), Timed(url, 1, () => "/inbox", "Chat 100<"));
        ResultTable.AtMost(10, "Uncached chat list of 1,000 chats, against 100", times[0], times[1]);
    }

    public static async Task<double[][]> Compare(Func<Task<double>> larger, Func<Task<double>> smaller, int rounds = 11)
    {
        // The JIT takes several seconds to optimise a route. Until both nodes are done, the ratio shows only which is ahead.
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < WarmUp)
        {
            await ResultTable.Interleave(rounds: 1, larger, smaller);
        }
        return await ResultTable.Interleave(rounds, larger, smaller);
    }

    private static async Task<Dictionary<string, Func<Task<double>>>> WithMessages(Bench bench, int count)
    {
        await bench.AddTeam(people: 20, chats: 1, "true");
        await bench.AddMessages(count);
        await bench.Database.Run("update messages set content = 'a quokka', words = 'a quokka' where id % (@count / 5) = 7", new { count });
        var (first, head) = await bench.Database.Find<(long, long)>("select min(created), max(created) from messages");
        await bench.Database.Run("update members set read = @head where person_id = 2", new { head });
        var (url, asked) = ((await bench.StartUncachedNode()).Url, 0);
        return new()
        {
            ["Cold open"] = Timed(url, 2, () => "/chats/1", $"\"m{count}\""),
            ["Cold open with all unread"] = Timed(url, 1, () => "/chats/1", "\"m2\""),
            ["Oldest page"] = Timed(url, 1, () => $"/chats/1/messages?before={first + 50_000_000}", "\"m1\""),
            // A new cursor each time, because equal questions share an answer.
            ["Catching up by 100"] = Timed(url, 1, () => $"/chats/1/messages?after={head - 100_000_000 + asked++}", $"\"m{count - 99}\""),
            ["Unread count"] = Timed(url, 1, () => "/inbox", "99+"),
            ["Rare-word search"] = Timed(url, 1, () => "/search?q=quokka&chat=1", "<mark>quokka"),
        };
    }

    public static Func<Task<double>> Timed(string url, int person, Func<string> path, string expected, int requests = 25)
    {
        var client = new Client(url, Bench.SignInOf(person));
        return async () =>
        {
            var times = new List<double>();
            for (var i = 0; i < requests; i++)
            {
                var clock = Stopwatch.StartNew();
                var response = await client.Get(path());
                times.Add(clock.Elapsed.TotalMilliseconds);
                response.Is(200, expected);
            }
            return ResultTable.Median(times);
        };
    }
}
