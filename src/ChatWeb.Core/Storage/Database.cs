namespace ChatWeb.Core.Storage;

/// <summary>PostgreSQL: single statements, and transactions that announce their news once committed.</summary>
internal sealed class Database(NpgsqlDataSource source, Announcer announcer)
{
    private const int DeadlockAttempts = 3;

    static Database() => SqlTypes.Register();

    public ValueTask<NpgsqlConnection> Connect() => source.OpenConnectionAsync();

    public async Task<List<T>> List<T>(string sql, object? values = null)
    {
        await using var connection = await Connect();
        return (await connection.QueryAsync<T>(sql, values)).AsList();
    }

    public async Task<T?> Find<T>(string sql, object? values = null) => (await List<T>(sql, values)).FirstOrDefault();

    public async Task<int> Run(string sql, object? values = null)
    {
        await using var connection = await Connect();
        return await connection.ExecuteAsync(sql, values);
    }

    public Task Change(Func<Transaction, Task> work) => Change(async transaction =>
    {
        await work(transaction);
        return true;
    });

    public async Task<T> Change<T>(Func<Transaction, Task<T>> work)
    {
        for (var attempt = 1; ; attempt++)
        {
            await using var connection = await Connect();
            await using var begun = await connection.BeginTransactionAsync();
            var transaction = new Transaction(connection);
            try
            {
                var result = await work(transaction);
                await begun.CommitAsync();
                foreach (var news in transaction.News)
                    announcer.Announce(news);
                return result;
            }
            catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.DeadlockDetected && attempt < DeadlockAttempts)
            {
                // PostgreSQL has rolled this one back so that the other can finish.
            }
        }
    }

    /// <summary>Whether an error means "try again later" rather than a fault in the request or the code.</summary>
    public static bool IsOutage(Exception error) =>
        error is NpgsqlException and (not PostgresException or PostgresException { IsTransient: true });
}

internal sealed class Transaction(NpgsqlConnection connection)
{
    public NpgsqlConnection Connection { get; } = connection;

    public HashSet<News> News { get; } = [];

    public async Task<List<T>> List<T>(string sql, object? values = null) => (await Connection.QueryAsync<T>(sql, values)).AsList();

    public Task<T?> Find<T>(string sql, object? values = null) => Connection.QueryFirstOrDefaultAsync<T>(sql, values);

    public Task<int> Run(string sql, object? values = null) => Connection.ExecuteAsync(sql, values);
}
