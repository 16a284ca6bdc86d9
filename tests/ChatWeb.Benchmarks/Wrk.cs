namespace ChatWeb.Benchmarks;

internal sealed record Call(string Path, long Person, string Form = "");

internal sealed record Load(long Requests, double PerSecond, double BytesEach);

internal static class Wrk
{
    public const int Seconds = 3;

    /// <summary>Fails if any answer is an error.</summary>
    public static async Task<Load> Run(Bench bench, string url, IEnumerable<Call> calls, int connections)
    {
        await File.WriteAllLinesAsync(bench.Folder["calls"], calls.Select(call => $"{call.Path}\t{Bench.SignInOf(call.Person)}\t{call.Form}"));
        var script = Path.Combine(AppContext.BaseDirectory, "requests.lua");
        var output = await new Child(
            Child.Installed("wrk"), ["-t1", $"-c{connections}", $"-d{Seconds}s", "--timeout=10s", "-s", script, url, "--", bench.Folder["calls"], $"{Guid.NewGuid():N}"]).Success();
        var figures = output.Split("result ")[1].Split(' ').Select(long.Parse).ToArray();
        Assert.True(figures[3] == 0, output);
        return new(figures[0], figures[0] * 1e6 / figures[1], (double)figures[2] / figures[0]);
    }
}
