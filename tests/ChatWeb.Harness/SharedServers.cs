using Dapper;
using Npgsql;

namespace ChatWeb.Harness;

/// <summary>One real PostgreSQL and one real Redis for a run of tests. Each test has a database of its own.</summary>
public sealed class SharedServers : IAsyncLifetime
{
    public const string Turkish = "template template0 locale_provider icu icu_locale 'tr-TR'";

    private readonly Scratch folder = new();
    private Servers servers;

    public static SharedServers Current { get; private set; }

    public string Redis => servers.Redis;

    public async Task InitializeAsync()
    {
        servers = await Servers.Open(new(folder.Root), null, null);
        Current = this;
        // Nothing here outlives the run, and flushing each new database to disk would take most of its time.
        await Run("alter system set fsync = off");
        await Run("select pg_reload_conf()");
    }

    public async Task<string> NewDatabase(string options = "")
    {
        var name = $"test_{Guid.NewGuid():N}";
        await Run($"create database {name} {options}");
        return new NpgsqlConnectionStringBuilder(servers.Postgres) { Database = name }.ToString();
    }

    public async Task DisposeAsync()
    {
        await servers.DisposeAsync();
        folder.Dispose();
    }

    private async Task Run(string sql)
    {
        await using var connection = new NpgsqlConnection(servers.Postgres);
        await connection.ExecuteAsync(sql);
    }
}
