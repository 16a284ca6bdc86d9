using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.LocalServers;

namespace ChatWeb.Harness;

/// <summary>A program that a test started. Disposing of it ends it.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    /// <summary>Starting takes seconds of processor time, which a program has to share with all the tests beside it.</summary>
    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string> lines = [];
    private readonly Process process;

    public ChildProcess(string program, IEnumerable<string> arguments, string input = "", Dictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
            start.Environment[name] = value;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
    }

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string ChatWebDll => typeof(Hosting.Site).Assembly.Location;

    /// <summary>Resident memory, or zero once it has exited.</summary>
    public double Megabytes => Process.GetProcesses().FirstOrDefault(running => running.Id == process.Id)?.WorkingSet64 / 1e6 ?? 0;

    public string Output => string.Join('\n', lines.OfType<string>());

    public static ChildProcess ChatWeb(params IEnumerable<string> arguments) => new(Dotnet, [ChatWebDll, .. arguments]);

    public static ChildProcess ChatWeb(IEnumerable<string> arguments, string input) => new(Dotnet, [ChatWebDll, .. arguments], input);

    public static ChildProcess ChatWeb(IEnumerable<string> arguments, Dictionary<string, string> environment) =>
        new(Dotnet, [ChatWebDll, .. arguments], environment: environment);

    /// <summary>One of the harness's own programs for Node.</summary>
    public static ChildProcess Script(string name, params string[] arguments) =>
        new(Installed("node"), [Repository.PathOf($"tests/ChatWeb.Harness/node/{name}"), .. arguments]);

    /// <summary>The lines of its output that are JSON.</summary>
    public IEnumerable<T> Lines<T>() =>
        lines.Where(line => line is ['{', ..]).Select(line => JsonSerializer.Deserialize<T>(line, JsonSerializerOptions.Web));

    /// <summary>The path of a program that scripts/test installs.</summary>
    public static string Installed(params string[] names) =>
        names.Select(name => ExternalProgram.Find(name, "/usr/sbin")?.Path).FirstOrDefault(path => path is not null)
        ?? throw new FileNotFoundException($"{names[0]} is not installed. scripts/test installs it.");

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static Task Signal(int processId, string signal) => new ExternalProgram("sh").Run("-c", $"kill -{signal} {processId}");

    /// <summary>Waits for output that matches, and gives its last group.</summary>
    public async Task<string> WaitForOutput(string pattern)
    {
        await Wait.For(() => Task.FromResult(Regex.IsMatch(Output, pattern) || process.HasExited), StartTimeout);
        Assert.True(Regex.IsMatch(Output, pattern), $"No '{pattern}' in the output: {Output}");
        return Regex.Match(Output, pattern).Groups.Values.Last().Value;
    }

    public Task<string> Url() => WaitForOutput(@"running at (\S+)/");

    public async Task<(int Code, string Output)> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        return (process.ExitCode, Output);
    }

    public async Task<string> Success()
    {
        var (code, output) = await Exit();
        Assert.True(code == 0, $"Exit code {code}: {output}");
        return output;
    }

    /// <summary>It then answers nothing, until it is killed.</summary>
    public Task Pause() => Signal(process.Id, "STOP");

    public async Task<int> Stop(string signal = "TERM")
    {
        // It may end by itself before the signal reaches it. If it does not end at all, waiting for that fails.
        if (!process.HasExited)
            await Signal(process.Id, signal).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (await Exit()).Code;
    }

    public async ValueTask DisposeAsync() => await Stop();
}
