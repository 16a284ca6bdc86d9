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

    private static bool IsMigration(string resource) => resource.EndsWith(".sql", StringComparison.Ordinal);
}
