using ChatWeb.Core.LocalServers;
using Dapper;
using Npgsql;

namespace ChatWeb.Harness;

/// <summary>One real PostgreSQL and one real Redis for a run of tests. Tests that run at once have separate databases.</summary>
public sealed class SharedServers : IAsyncLifetime
{
    public const string Turkish = "template template0 locale_provider icu icu_locale 'tr-TR'";

    private const string Template = "migrated";

    private readonly TestFolder folder = new();
    private Servers servers;

    public static SharedServers Current { get; private set; }

    public string Redis => servers.Redis;

    internal SitePool Sites { get; } = new();

    public async ValueTask InitializeAsync()
    {
        servers = await Servers.Open(new(folder.Root), null, null);
        Current = this;
        // Nothing here outlives the run, and flushing each new database to disk would take most of its time.
        // Autovacuum would go on visiting hundreds of databases whose tests are over.
        foreach (var setting in new[] { "fsync", "full_page_writes", "autovacuum" })
            await Run($"alter system set {setting} = off");
        await Run("alter system set max_connections = 300");
        await servers.DisposeAsync();
        NpgsqlConnection.ClearAllPools();
        servers = await Servers.Open(new(folder.Root), null, null);
        await Migrations.Apply(await Create(Template, ""));
        // Dapper compiles each query again for every connection string, and so for every test.
        SqlMapper.ConnectionStringComparer = EqualityComparer<string>.Create((_, _) => true, _ => 0);
    }

    public Task<string> NewDatabase(string options = "") => Create($"test_{Guid.NewGuid():N}", options);

    /// <summary>Copying the tables is quicker than migrating.</summary>
    public async Task<string> NewInstallation()
    {
        var database = await NewDatabase($"template {Template}");
        await Run("update this_installation set id = default, epoch = default", database);
        return database;
    }

    public async ValueTask DisposeAsync()
    {
        await Sites.DisposeAsync();
        await servers.DisposeAsync();
        folder.Dispose();
    }

    private async Task<string> Create(string name, string options)
    {
        await Run($"create database {name} {options}");
        return new NpgsqlConnectionStringBuilder(servers.Postgres) { Database = name }.ToString();
    }

    private async Task Run(string sql, string database = null)
    {
        await using var connection = new NpgsqlConnection(database is null ? servers.Postgres : Database.Unpooled(database));
        await connection.ExecuteAsync(sql);
    }
}
