using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>A database transaction, and the events to publish after it commits.</summary>
internal sealed class Transaction(NpgsqlConnection connection)
{
    private bool committed;

    public NpgsqlConnection Connection => connection;

    public HashSet<DomainEvent> Events { get; } = [];

    /// <summary>Whether the work can be run again if the connection is lost now.</summary>
    public bool CanRetry { get; private set; } = true;

    public async Task<List<T>> List<T>(string sql, object? values = null) => (await connection.QueryAsync<T>(sql, values)).AsList();

    public Task<T?> Find<T>(string sql, object? values = null) => connection.QueryFirstOrDefaultAsync<T>(sql, values);

    public Task<int> Run(string sql, object? values = null) => connection.ExecuteAsync(sql, values);

    /// <inheritdoc cref="Database.Now"/>
    public Task<Stamp> Now() => Find<Stamp>(Database.NowSql);

    public Task<int> RunWithoutTimeout(string sql, object? values = null) => connection.ExecuteAsync(sql, values, commandTimeout: 0);

    /// <summary>For work that runs long or goes idle. Hosted databases otherwise end such transactions.</summary>
    public Task DisableTimeouts() => Run("""
        select set_config(name, '0', true) from pg_settings
        where name in ('idle_in_transaction_session_timeout', 'lock_timeout', 'statement_timeout', 'transaction_timeout')
        """);

    /// <summary>Two queries in one round trip.</summary>
    /// <param name="thenCommit">Commits in that round trip too. Only for work that ends here, and does no harm if run twice.</param>
    public async Task<(List<TFirst>, List<TSecond>)> ListBoth<TFirst, TSecond>(string sql, object values, bool thenCommit = false)
    {
        committed = thenCommit;
        // Dapper's QueryMultiple would hide a lost connection behind an error of its own.
        await using var answers = await connection.ExecuteReaderAsync(thenCommit ? $"{sql}; commit" : sql, values);
        async Task<List<T>> Next<T>()
        {
            var (rows, parse) = (new List<T>(), answers.GetRowParser(typeof(T)));
            while (await answers.ReadAsync())
                rows.Add((T)parse(answers));
            await answers.NextResultAsync();
            return rows;
        }
        return (await Next<TFirst>(), await Next<TSecond>());
    }

    public async Task Commit()
    {
        if (committed)
            return;
        CanRetry = false;
        await Run("commit");
    }
}
