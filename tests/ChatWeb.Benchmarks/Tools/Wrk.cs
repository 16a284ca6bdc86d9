namespace ChatWeb.Benchmarks.Tools;

internal sealed record Call(string Path, long Person, string Form = "", string Language = "en-GB,en;q=0.9");

internal sealed record Load(long Requests, double PerSecond, double BytesEach);

internal sealed record Wrk(int Connections, int Seconds)
{
    /// <summary>Leaves a core free for the compiler, which takes twice as long to reach its last tier under full load.</summary>
    public static Wrk WarmUp(int seconds) => new(Connections: 2, seconds);

    /// <summary>Fails if any answer is an error.</summary>
    public async Task<Load> Run(Bench bench, string url, IEnumerable<Call> calls)
    {
        await File.WriteAllLinesAsync(
            bench.Folder["calls"], calls.Select(call => $"{call.Path}\t{Bench.SignInOf(call.Person)}\t{call.Language}\t{call.Form}"));
        string[] options =
            ["-t1", $"-c{Connections}", $"-d{Seconds}s", "--timeout=10s", "-s", Path.Combine(AppContext.BaseDirectory, "requests.lua")];
        var output = await new ChildProcess(
            ChildProcess.Installed("wrk"), [.. options, url, "--", bench.Folder["calls"], $"{Guid.NewGuid():N}"])
            .Success();

        var figures = output.Split("result ")[1].Split(' ').Select(long.Parse).ToArray();
        var (requests, microseconds, bytes, errors) = (figures[0], figures[1], figures[2], figures[3]);
        Assert.True(errors == 0, output);
        return new(requests, requests * 1e6 / microseconds, (double)bytes / requests);
    }
}
