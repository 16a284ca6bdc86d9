using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>Checks the PostgreSQL server at start-up, so that problems are reported clearly and early.</summary>
internal static class ServerCheck
{
    public const int MinVersion = 15;
    private const int PreparedStatements = 64;

    /// <param name="warn">Receives problems that do not prevent starting.</param>
    /// <returns>The connection string, fitted to the server.</returns>
    public static async Task<string> Run(string connectionString, Action<string> warn)
    {
        await using var connection = new NpgsqlConnection(Database.Unpooled(connectionString));
        await connection.OpenAsync();
        var (encoding, process, isNew) = await connection.QuerySingleAsync<(string, int, bool)>(
            "select current_setting('server_encoding'), pg_backend_pid(), to_regclass('schemaversions') is null");
        if (encoding != "UTF8")
        {
            throw Refusal.Invalid(
                Phrase.Verbatim($"The database's encoding is {encoding}. ChatWeb needs one created with ENCODING 'UTF8'."));
        }
        CheckVersion(connection.PostgreSqlVersion.Major, isNew, warn);

        var fitted = new NpgsqlConnectionStringBuilder(connectionString);
        if (fitted.ShouldSerialize("Max Auto Prepare"))
            return connectionString;

        // A pooler reports a fake process id. Behind one, a prepared statement's name could refer to another client's statement.
        var isPooled = process != connection.ProcessID;
        if (isPooled)
        {
            warn("PostgreSQL is behind a pooler, so statements are not prepared. " +
                "Add pgbouncer=true to ConnectionStrings:Postgres for transaction mode, or pgbouncer=false for session mode.");
        }
        fitted.MaxAutoPrepare = isPooled ? 0 : PreparedStatements;
        return fitted.ToString();
    }

    public static string PreparedFor(bool transactionMode) => transactionMode ? "0" : $"{PreparedStatements}";

    /// <summary>An old server is refused only for a new installation, so that the data on one can still be moved.</summary>
    public static void CheckVersion(int version, bool isNew, Action<string> warn)
    {
        if (VersionWarning(version) is not { } warning)
            return;
        if (isNew)
        {
            throw Refusal.Conflict(
                Phrase.Verbatim($"{TooOld(version).English} Upgrade it, or set ConnectionStrings:Postgres to a newer one."));
        }
        warn(warning.English);
    }

    public static Phrase? VersionWarning(int version) => version >= MinVersion
        ? null
        : Phrase.Sentences(TooOld(version), "Upgrade it, or move to a newer one with 'chatweb backup' and 'chatweb restore'.");

    private static Phrase TooOld(int version) => $"The server is PostgreSQL {version}, but ChatWeb needs {MinVersion} or later.";
}
