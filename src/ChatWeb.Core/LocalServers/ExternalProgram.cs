using System.Diagnostics;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

internal sealed record ExternalProgram(string Path, string? User = null)
{
    public static string[] SearchPath => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':');

    public static ExternalProgram? Find(string name, params IEnumerable<string> alsoIn) =>
        SearchPath.Concat(alsoIn)
            .Select(folder => System.IO.Path.Combine(folder, name))
            .Where(File.Exists)
            .Select(path => new ExternalProgram(path))
            .FirstOrDefault();

    public async Task<(bool Succeeded, string Output)> Try(params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Path, arguments)
        {
            UserName = User,
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            // PostgreSQL would otherwise tell systemd that the service is ready.
            Environment = { ["LC_ALL"] = "C", ["NOTIFY_SOCKET"] = null },
        };
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode == 0, string.Concat(output).Trim());
    }

    public async Task<string> Run(params IEnumerable<string> arguments)
    {
        var (succeeded, output) = await Try(arguments);
        return succeeded ? output : throw Refusal.Conflict($"{System.IO.Path.GetFileName(Path)} failed: {output}");
    }
}
