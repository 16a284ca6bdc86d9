using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>The import command, from its start to its exit, on 20 channels of 250 messages a day.</summary>
internal static class Import
{
    private const int Channels = 20;
    private const int PerDay = 250;

    public static async Task Run(Bench _)
    {
        foreach (var (source, write) in new (string, Action<ZipArchive, int>)[] { ("Slack", WriteSlack), ("Mattermost", WriteMattermost) })
        {
            var (seconds, megabytes) = await Measure(source, write, 50_000);
            var larger = await Measure(source, write, 500_000);
            ResultTable.AtMost(30, $"Importing 50,000 {source} messages", seconds, " s");
            ResultTable.AtMost(1.25, $"Peak memory importing 500,000 from {source}, against 50,000", [larger.Megabytes], [megabytes], " MB");
        }
    }

    private static async Task<(double Seconds, double Megabytes)> Measure(string source, Action<ZipArchive, int> write, int count)
    {
        await using var bench = await Bench.Start();
        using (var zip = ZipFile.Open(bench.Folder["export.zip"], ZipArchiveMode.Create))
            write(zip, count);
        var (clock, peak) = (Stopwatch.StartNew(), 0.0);
        var command = bench.Own(ChildProcess.ChatWeb("import", source.ToLowerInvariant(), bench.Folder["export.zip"], "--data", bench.Folder.Root));
        var exit = command.Success();
        for (; !exit.IsCompleted; await Task.WhenAny(exit, Task.Delay(100)))
            peak = Math.Max(peak, command.Megabytes);
        Assert.Contains($"{count:N0} imported", await exit);
        return (clock.Elapsed.TotalSeconds, peak);
    }

    /// <summary>The posts come in no order of channel or time, as from a real server.</summary>
    private static void WriteMattermost(ZipArchive zip, int count)
    {
        const int PerThread = 10;
        var (texts, random) = (Prose.Messages(5003), new Random(1));
        using var lines = new StreamWriter(zip.CreateEntry("import.jsonl").Open());
        void Add(string type, object data) => lines.WriteLine($$"""{"type":"{{type}}","{{type}}":{{JsonSerializer.Serialize(data)}}}""");

        Add("version", 1);
        for (var i = 0; i < Channels; i++)
            Add("channel", new { team = "team", name = $"channel{i}", type = "O" });
        var channels = Enumerable.Range(0, Channels).Select(i => new { name = $"channel{i}", last_viewed_at = 1_600_000_000_000 });
        for (var i = 0; i < 200; i++)
            Add("user", new { username = $"person{i}", teams = new[] { new { name = "team", channels } } });
        for (var i = 0; i < count; i++)
        {
            var (time, hasReply) = (1_577_836_800_000 + random.NextInt64(30_000_000_000), i % PerThread == 0);
            Add("post", new
            {
                team = "team",
                channel = $"channel{random.Next(Channels)}",
                user = $"person{i % 200}",
                create_at = time,
                message = texts[i % texts.Length],
                reactions = i % 5 == 0 ? new[] { new { emoji_name = "+1", user = "person1" }, new { emoji_name = "+1", user = "person2" } } : null,
                replies = hasReply ? new[] { new { user = "person1", create_at = time + 5000, message = texts[++i % texts.Length] } } : null,
            });
        }
    }

    private static void WriteSlack(ZipArchive zip, int count)
    {
        var texts = Prose.Messages(5003);
        void Add(string name, int length, Func<int, object> record)
        {
            using var entry = zip.CreateEntry(name).Open();
            JsonSerializer.Serialize(entry, Enumerable.Range(0, length).Select(record));
        }

        Add("users.json", 200, i => new { id = $"U{i}", name = $"person{i}" });
        Add("channels.json", Channels, i =>
            new { id = $"C{i}", name = $"channel{i}", members = Enumerable.Range(0, 200).Select(person => $"U{person}") });
        for (var file = 0; file < count / PerDay; file++)
        {
            var day = DateTimeOffset.UnixEpoch.AddYears(50).AddDays(file / Channels);
            Add($"channel{file % Channels}/{day:yyyy-MM-dd}.json", PerDay, i => new
            {
                user = $"U{i % 200}",
                ts = $"{day.ToUnixTimeSeconds() + i}.000100",
                thread_ts = i % 15 == 14 ? $"{day.ToUnixTimeSeconds() + i - 5}.000100" : null,
                text = texts[(file * PerDay + i) % texts.Length],
                reactions = i % 5 == 0 ? new[] { new { name = "+1", users = new[] { "U1", "U2" } } } : null,
            });
        }
    }
}
