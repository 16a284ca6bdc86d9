using System.Diagnostics;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>A PostgreSQL cluster in the data folder. It has no TCP port, only a socket in a folder closed to others.</summary>
internal sealed class LocalPostgres(DataFolder data) : ILocalServer
{
    private readonly string cluster = data["postgres/cluster"];
    private readonly string log = data["postgres/log"];
    private readonly string sockets = data.ForSockets("postgres-socket");
    private ExternalProgram? control;

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder { Host = sockets, Port = 5432, Username = "chatweb", Database = "postgres" }.ToString();

    public string Name => "PostgreSQL";

    public string SocketPath => Path.Combine(sockets, ".s.PGSQL.5432");

    public async Task Start()
    {
        var home = data.Private("postgres");
        var program = await (Directory.Exists(cluster) ? PostgresPrograms.ForCluster(cluster) : PostgresPrograms.ForNewCluster());
        control = program with { User = Environment.IsPrivilegedProcess ? await ChangeOwner(home) : null };

        if (!Directory.Exists(cluster))
            await Create();
        // Its process id proves nothing: another container cannot see it, and after a crash another program may have it.
        if (await UnixSocket.Accepts(SocketPath))
            return;
        RemoveLocksOfOtherPrograms();

        await File.WriteAllTextAsync(Path.Combine(cluster, "chatweb.conf"), $"""
            # Written at every start. Settings of your own go in postgresql.conf.
            listen_addresses = ''
            port = 5432
            unix_socket_directories = '"{sockets.Replace("'", "''")}"'
            jit = off

            """);
        File.SetUnixFileMode(Path.Combine(cluster, "chatweb.conf"), DataFolder.OwnerOnly | UnixFileMode.OtherRead);
        if (!(await control.Try("start", "--wait", "--pgdata", cluster, "--log", log)).Succeeded)
        {
            throw Refusal.Conflict(
                $"The private PostgreSQL did not start. The end of {log}:\n{string.Join('\n', File.ReadLines(log).TakeLast(5))}");
        }
    }

    public async Task Stop()
    {
        if (control is not null)
            await control.Try("stop", "--wait", "--mode", "fast", "--pgdata", cluster);
    }

    private void RemoveLocksOfOtherPrograms()
    {
        foreach (var file in ((string[])[Path.Combine(cluster, "postmaster.pid"), $"{SocketPath}.lock"]).Where(File.Exists))
        {
            try
            {
                using var holder = Process.GetProcessById(int.Parse(File.ReadLines(file).FirstOrDefault("")));
                // A killed server that nobody has waited for keeps its id and its name, but has no memory.
                if (holder.ProcessName != "postgres" || holder.WorkingSet64 == 0)
                    File.Delete(file);
            }
            catch (Exception error) when (error is ArgumentException or FormatException or InvalidOperationException)
            {
                // PostgreSQL deals with a lock that nobody holds.
            }
        }
    }

    // Made under another name first, so that an interrupted start leaves no half-made cluster.
    private async Task Create()
    {
        var draft = cluster + ".new";
        if (Directory.Exists(draft))
            Directory.Delete(draft, recursive: true);
        await control!.Run("init", "--pgdata", draft, "--options", "--username=chatweb --auth=trust --encoding=UTF8 --locale=C");
        await File.AppendAllTextAsync(Path.Combine(draft, "postgresql.conf"), "include 'chatweb.conf'\n");
        Directory.Move(draft, cluster);
    }

    /// <summary>PostgreSQL will not run as root, so root gives the folders to an ordinary user.</summary>
    private async Task<string> ChangeOwner(string home)
    {
        var user = (await new ExternalProgram("id").Try("postgres")).Succeeded ? "postgres" : "nobody";
        File.SetUnixFileMode(data.Root, File.GetUnixFileMode(data.Root) | UnixFileMode.OtherExecute);
        await new ExternalProgram("chown").Run(user, home, sockets);
        if (!(await new ExternalProgram("test", user).Try("-w", home)).Succeeded)
        {
            throw Refusal.Invalid(
                $"PostgreSQL runs as the user '{user}', who cannot reach {data.Root}. " +
                "Choose a --data folder outside root's private folders, such as /var/lib/chatweb.");
        }

        return user;
    }
}
