using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>A million messages expire from one chat, while someone keeps writing in it.</summary>
internal static class Expiry
{
    private const int Messages = 1_000_000;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(people: 100, chats: 1, isMember: "true");
        await bench.Database.Run("update chats set head = head - 40 * 86400e6");
        await bench.AddMessages(Messages);
        await bench.Database.InTransaction(transaction => transaction.RunWithoutTimeout("""
            update messages set reply_to = id - 20, thread_id = id - 20, placement = 'Thread' where id % 9 = 0 and id > 20;
            insert into reactions select id, '👍', 1, created from messages where id % 20 = 0;
            insert into mentions select id, 1, chat_id, created from messages where id % 50 = 0;
            insert into mentions (message_id, person_id, chat_id, created, by_name)
            select m.id, p.id, chat_id, created, false from messages m, people p where m.id % 1000 = 1;
            insert into files (message_id, key, name, size, chat_id, created)
            select id, md5(id::text), 'notes.txt', 1, chat_id, created from messages where id % 40 = 0;
            insert into site_settings (retention_days) values (30);
            analyze
            """));
        await using (var connection = await bench.Database.Connect())
            await new Transaction(connection).RunWithoutTimeout("checkpoint;");
        var writer = new Client((await bench.StartNode()).Url, Bench.SignInOf(1));
        await SendUntil(writer, Task.Delay(TimeSpan.FromSeconds(5)));
        var quiet = await SendUntil(writer, Task.Delay(TimeSpan.FromSeconds(30)));

        var (clock, memory) = (Stopwatch.StartNew(), new List<double>());
        var run = bench.Own(ChildProcess.ChatWeb("retention", "apply", "--data", bench.Folder.Root));
        async Task Watch()
        {
            for (; !run.Output.Contains(':', StringComparison.Ordinal); await Task.Delay(1000))
                memory.Add(run.Megabytes);
        }
        var busy = await SendUntil(writer, Watch());

        Assert.Contains($"Messages: {Messages:N0}", await run.Success());
        ResultTable.Note("Expiring 1,000,000 messages from one chat", clock.Elapsed.TotalSeconds, " s");
        ResultTable.AtMost(100, $"The slowest of {busy.Count:N0} sends to that chat meanwhile", busy.Max(), " ms");
        ResultTable.Note("Their 99th percentile", busy.Order().ElementAt(busy.Count * 99 / 100), " ms");
        ResultTable.Note($"The slowest of {quiet.Count:N0} sends before", quiet.Max(), " ms");
        ResultTable.Note("Peak memory in the run's first quarter", memory.Take(memory.Count / 4).Max(), " MB");
        ResultTable.Note("Peak memory in the whole run", memory.Max(), " MB");
    }

    /// <returns>How long each send took, in milliseconds.</returns>
    private static async Task<List<double>> SendUntil(Client writer, Task end)
    {
        List<double> times = [];
        for (var limit = Stopwatch.StartNew(); !end.IsCompleted; await Task.Delay(Pause))
        {
            Assert.True(limit.Elapsed.TotalMinutes < 30);
            var start = Stopwatch.GetTimestamp();
            (await writer.Post("/chats/1/messages", ("content", "still here"))).Is(303);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }
        return times;
    }
}
