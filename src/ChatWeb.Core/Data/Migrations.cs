using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

internal static class Migrations
{
    /// <summary>The names of the migrations in this build, in order.</summary>
    public static IReadOnlyList<string> Known { get; } =
        [.. typeof(Migrations).Assembly.GetManifestResourceNames().Where(IsMigration).Order(StringComparer.Ordinal)];

    /// <summary>Brings the database up to date, wholly or not at all. Nodes that start together take turns.</summary>
    public static async Task Apply(string connectionString, Action<string>? report = null)
    {
        // One transaction holds the lock and does the work, since a pooler keeps nothing else on one connection.
        await using var connection = new NpgsqlConnection(Database.Unpooled(connectionString));
        await connection.OpenAsync();
        await using var begun = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted);
        var transaction = new Transaction(connection);
        await transaction.DisableTimeouts();
        await transaction.RunWithoutTimeout("select pg_advisory_xact_lock(hashtext('chatweb migrations'))");

        var had = await Applied(transaction);
        if (had.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw Refusal.Conflict(Phrase.Verbatim(
                $"The database is newer than this ChatWeb: it has the migration {unknown}. " +
                "Upgrade ChatWeb, or restore a backup into an empty database."));
        }

        var missing = Known.Except(had).ToList();
        foreach (var (index, name) in missing.Index())
        {
            if (had is not [])
                report?.Invoke($"Upgrading the database: step {index + 1} of {missing.Count}, {name}");
            try
            {
                await Run(transaction, [name]);
            }
            catch (PostgresException error)
            {
                throw Refusal.Conflict(Phrase.Verbatim($"The migration {name} failed, and nothing was changed: {error.MessageText}"));
            }
            await transaction.Run("insert into schemaversions (scriptname, applied) values (@name, now())", new { name });
        }
        await transaction.Commit();
    }

    /// <summary>
    /// Fills empty tables with rows from a backup made at the migrations <paramref name="had"/>. Older rows are loaded into temporary
    /// tables with the old schema, which shadow the real ones, and are then migrated.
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
            await transaction.RunWithoutTimeout($"insert into {schema}.{table} select * from pg_temp.{table}");
        await transaction.Run("discard temp; select set_config('search_path', @path, true)", new { path });
    }

    private static async Task<List<string>> Applied(Transaction transaction)
    {
        if (await transaction.Find<bool>("select to_regclass('schemaversions') is null"))
        {
            // On a pooled connection, that answer can come from a cache that is older than the wait for the lock.
            await transaction.Run("""
                create table if not exists schemaversions (
                    schemaversionsid serial primary key, scriptname varchar(255) not null, applied timestamp not null)
                """);
        }
        return await transaction.List<string>("select scriptname from schemaversions");
    }

    private static async Task Run(Transaction transaction, IEnumerable<string> migrations)
    {
        // A table cannot be altered or dropped while a trigger of it waits for the commit.
        await transaction.Run("set constraints all immediate");
        foreach (var name in migrations)
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name)!);
            await transaction.RunWithoutTimeout(await script.ReadToEndAsync());
        }
    }

    private static bool IsMigration(string resource) => resource.EndsWith(".sql", StringComparison.Ordinal);
}
