using DbUp;

namespace ChatWeb.Core.Storage;

internal static class Migrations
{
    /// <summary>The names of the migrations in this build, in order.</summary>
    public static IReadOnlyList<string> Known { get; } =
        [.. typeof(Migrations).Assembly.GetManifestResourceNames().Where(IsMigration).Order(StringComparer.Ordinal)];

    /// <summary>Brings the database up to date. Nodes that start together take turns.</summary>
    public static async Task Apply(string connectionString)
    {
        var unpooled = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }.ToString();
        await using var turn = new NpgsqlConnection(unpooled);
        await turn.OpenAsync();
        if (await turn.ExecuteScalarAsync<string>("show server_encoding") is not "UTF8" and var encoding)
            throw Refusal.Invalid($"The database's encoding is {encoding}. ChatWeb needs one created with ENCODING 'UTF8'.");
        await turn.ExecuteAsync("select pg_advisory_lock(hashtext('chatweb migrations'))");

        var engine = DeployChanges.To.PostgresqlDatabase(unpooled)
            .WithScriptsEmbeddedInAssembly(typeof(Migrations).Assembly, IsMigration)
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();

        if (engine.GetExecutedScripts().Except(Known).FirstOrDefault() is { } unknown)
        {
            throw Refusal.Conflict(
                $"The database is newer than this ChatWeb: it has the migration {unknown}. " +
                "Upgrade ChatWeb, or restore a backup into an empty database.");
        }

        if (engine.PerformUpgrade() is { Successful: false } result)
            throw Refusal.Conflict($"The migration {result.ErrorScript?.Name} failed: {result.Error.Message}");
    }

    /// <summary>
    /// Fills empty tables with rows that were stored under the migrations <paramref name="had"/>. Older rows are loaded
    /// into temporary tables of their time, which hide the real ones, and go through the migrations that a database would.
    /// </summary>
    public static async Task LoadRows(Transaction transaction, string[] had, string[] tables, Func<Task> load)
    {
        if (!Known.Except(had).Any())
        {
            await load();
            return;
        }

        var (schema, path) =
            await transaction.Find<(string, string)>("select quote_ident(current_schema()), current_setting('search_path')");
        await transaction.Run($"set local search_path = pg_temp, {schema}");
        await Run(transaction, Known.Intersect(had));
        await load();
        await Run(transaction, Known.Except(had));
        foreach (var table in tables)
            await transaction.RunLong($"insert into {schema}.{table} select * from pg_temp.{table}");
        await transaction.Run("discard temp; select set_config('search_path', @path, true)", new { path });
    }

    private static async Task Run(Transaction transaction, IEnumerable<string> migrations)
    {
        foreach (var name in migrations)
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
            await transaction.RunLong(await script.ReadToEndAsync());
        }
    }

    private static bool IsMigration(string resource) => resource.EndsWith(".sql", StringComparison.Ordinal);
}
