using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>Everyday requests at ten times the people and messages, and a rename at ten times the messages.</summary>
internal static class Growth
{
    private const int Chats = 20;
    private const string NearMiss = "/search?q=東京都";

    public static async Task Run(Bench large)
    {
        await using (var small = await Bench.Start())
        {
            var (few, many) = (await Everyday(small, people: 2000), await Everyday(large, people: 20_000));
            // The JIT is busy with each new node for a while, which would count against whatever is measured first.
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 25;)
                await ResultTable.Interleave(rounds: 1, [.. few.Values.Take(4), .. many.Values.Take(4)]);
            foreach (var (work, request) in many)
            {
                var figures = await Size.Compare(request, few[work], rounds: 5);
                ResultTable.AtMost(2, $"{work} at 20,000 people and 500,000 messages, against a tenth", figures[0], figures[1]);
            }
        }
        foreach (var messages in new[] { 100_000, 1_000_000 })
        {
            await using var bench = await Bench.Start();
            ResultTable.AtMost(
                100, $"The slowest send while a person is renamed, at {messages:N0} messages", await Renaming(bench, messages), " ms");
        }
    }

    private static async Task<Dictionary<string, Func<Task<double>>>> Everyday(Bench bench, int people)
    {
        await bench.AddTeam(people, Chats, $"c = 1 or p = 1 or (p + c) % {Chats} = 0");
        await bench.AddMessages(each: people * 25 / Chats, ending: " 東京 京都");
        await bench.Database.Run(
            "update messages set reply_to = 1, thread_id = 1, placement = 'Thread' where id between 2 and @people / 4", new { people });
        await using (var connection = await bench.Database.Connect())
            await Dapper.SqlMapper.ExecuteAsync(connection, "vacuum analyze messages");
        var url = (await bench.StartNode()).Url;
        var quiet = await bench.Seeder.Get<ChatCreator>()
            .CreateGroup(await bench.Seeder.Get<People>().Get("person1"), ChatKind.Open, "Quiet", []);
        await bench.Seeder.Get<MessageSender>().Send(new(quiet, new(1), "the only one"));
        // Two words from the middle of a message. Each is common, but together they do not fill a page at the smaller size.
        var phrase = string.Join(' ', Prose.Messages(100).First(text => text.Count(' ') > 20).Split(' ')[10..12]);
        Func<Task<double>> Timed(string path, string expected, int requests = 25) => Size.Timed(url, 1, () => path, expected, requests);
        return new()
        {
            ["Mention suggestions"] = Timed("/chats/1/suggestions?q=@ab", "Person Ab"),
            ["A group's details"] = Timed("/chats/1/details", $"{people:N0} members"),
            ["Starting a chat"] = Timed("/chats/new", $"of {people - 1:N0}"),
            ["The directory"] = Timed("/people", $"of {people:N0}"),
            ["The catch-up page"] = Timed("/unread", "more. Read on"),
            ["A long thread"] = Timed("/chats/1/threads/1", $"\"t{people / 4}\""),
            ["Search for a common word"] = Timed("/search?q=the", "<mark>the"),
            ["The same in a small chat"] = Timed($"/search?q=the&chat={quiet}", "only one"),
            ["Search for a phrase"] = Timed("/search?q=\"we can\"", "<mark>we can", requests: 5),
            ["Search for a rare phrase of common words"] = Timed($"/search?q=\"{phrase}\"", $"<mark>{phrase}", requests: 5),
            ["Search for a near miss, up to its budget,"] = Timed(NearMiss, "Keep searching", requests: 3),
        };
    }

    private static async Task<double> Renaming(Bench bench, int messages)
    {
        await bench.AddTeam(people: 20, chats: Chats, "true");
        await bench.AddMessages(messages / Chats);
        await bench.Database.Run("""
            insert into mentions (message_id, person_id, chat_id, created, written) select id, 1, chat_id, created, 'person1'
            from messages where id % 50 = 0
            """);
        var url = (await bench.StartNode()).Url;
        var (renamed, sender, slowest) = (new Client(url, Bench.SignInOf(1)), new Client(url, Bench.SignInOf(2)), 0.0);
        // The first is for the JIT.
        foreach (var name in new[] { "First", "Second" })
        {
            var renaming = renamed.Post("/settings?handler=rename", ("name", name));
            for (slowest = 0; !renaming.IsCompleted; await Task.Delay(5))
            {
                var clock = Stopwatch.StartNew();
                (await sender.Post("/chats/1/messages", ("content", "hello"))).Is(303);
                slowest = Math.Max(slowest, clock.Elapsed.TotalMilliseconds);
            }
            (await renaming).Is(303);
        }
        return slowest;
    }
}
