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

    public static async Task Run(Bench bench)
    {
        var (seconds, megabytes) = await Measure(bench, 50_000);
        await using var other = await Bench.Start();
        var larger = await Measure(other, 500_000);
        ResultTable.AtMost(30, "Importing 50,000 Slack messages", seconds, " s");
        ResultTable.AtMost(1.25, "Peak memory importing 500,000, against 50,000", [larger.Megabytes], [megabytes], " MB");
    }

    private static async Task<(double Seconds, double Megabytes)> Measure(Bench bench, int count)
    {
        Write(bench.Folder["export.zip"], count);
        var (clock, peak) = (Stopwatch.StartNew(), 0.0);
        var command = bench.Own(ChildProcess.ChatWeb("import", "slack", bench.Folder["export.zip"], "--data", bench.Folder.Root));
        var exit = command.Success();
        for (; !exit.IsCompleted; await Task.WhenAny(exit, Task.Delay(100)))
            peak = Math.Max(peak, command.Megabytes);
        Assert.Contains($"{count:N0} imported", await exit);
        return (clock.Elapsed.TotalSeconds, peak);
    }

    private static void Write(string path, int count)
    {
        var texts = Prose.Messages(5003);
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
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
