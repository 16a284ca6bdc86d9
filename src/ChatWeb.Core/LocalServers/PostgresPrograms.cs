using System.Text.RegularExpressions;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>Finds the pg_ctl of an installed server. scripts/install looks in the same places.</summary>
internal static partial class PostgresPrograms
{
    // Debian, Red Hat and Homebrew keep the server's programs off the PATH.
    private static (string Parent, string Pattern)[] Places =>
        [("/usr/lib/postgresql", "*"), ("/usr", "pgsql-*"), ("/opt/homebrew/opt", "postgresql*"), ("/usr/local/opt", "postgresql*")];

    public static async Task<ExternalProgram> ForNewCluster()
    {
        var installed = await Installed();
        if (installed.LastOrDefault(each => each.Key >= ServerCheck.MinVersion).Value is { } newest)
            return newest;

        const string Otherwise = "or set ConnectionStrings:Postgres to a server that you have.";
        if (installed.Count > 0)
        {
            throw Refusal.Conflict(
                $"This machine has PostgreSQL {string.Join(" and ", installed.Keys)}, " +
                $"but ChatWeb needs {ServerCheck.MinVersion} or later. " +
                $"Install one beside it from https://www.postgresql.org/download/, {Otherwise}");
        }
        var found = Controls().FirstOrDefault() is { } client
            ? $"{client.Path} has no server beside it, only the client's programs"
            : "PostgreSQL is not installed";
        throw Refusal.NotFound($"{found}. Install the server (apt install postgresql, or brew install postgresql@17), {Otherwise}");
    }

    public static async Task<ExternalProgram> ForCluster(string cluster)
    {
        var (needed, installed) = (Major(await File.ReadAllTextAsync(Path.Combine(cluster, "PG_VERSION"))), await Installed());
        var present = installed.Count > 0 ? string.Join(" and ", installed.Keys) : "none";
        return installed.GetValueOrDefault(needed) ?? throw Refusal.Conflict(
            $"The database in {cluster} was made by PostgreSQL {needed}, but this machine has {present}. " +
            $"Install PostgreSQL {needed} to open it. " +
            "To move to another version, then run 'chatweb backup' and restore the file into a new data folder.");
    }

    private static async Task<SortedDictionary<int, ExternalProgram>> Installed()
    {
        var installed = new SortedDictionary<int, ExternalProgram>();
        foreach (var control in Controls().Where(HasServer))
        {
            if (await control.Try("--version") is (true, var version))
                installed.TryAdd(Major(version), control);
        }
        return installed;
    }

    private static IEnumerable<ExternalProgram> Controls() =>
        Folders().Select(folder => Path.Combine(folder, "pg_ctl")).Where(File.Exists).Select(path => new ExternalProgram(path));

    private static IEnumerable<string> Folders() => Environment.GetEnvironmentVariable("CHATWEB_POSTGRES_BIN") is { Length: > 0 } chosen
        ? [chosen]
        : ExternalProgram.SearchPath.Concat(Places
            .Where(place => Directory.Exists(place.Parent))
            .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern))
            .Select(folder => Path.Combine(folder, "bin")));

    // Homebrew's libpq has a pg_ctl and no server. pg_ctl looks beside its own file, past any link.
    private static bool HasServer(ExternalProgram control) => File.Exists(Path.Combine(
        Path.GetDirectoryName(File.ResolveLinkTarget(control.Path, returnFinalTarget: true)?.FullName ?? control.Path)!, "postgres"));

    private static int Major(string version) => int.Parse(Number().Match(version).Value);

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
