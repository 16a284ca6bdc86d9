using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Data;

/// <summary>Runs queries and transactions on PostgreSQL. A transaction's events are published after it commits.</summary>
internal sealed class Database(NpgsqlDataSource source, EventBus bus) : IDisposable
{
    public const string NowSql = "select clock_stamp()";

    private const int MaxAttempts = 3;

    private readonly KeyedSemaphore<ChatId> chatQueues = new();
    private readonly SemaphoreSlim halfOfPool =
        new(Math.Max(1, new NpgsqlConnectionStringBuilder(source.ConnectionString).MaxPoolSize / 2));

    static Database() => SqlTypes.Register();

    public ValueTask<NpgsqlConnection> Connect() => source.OpenConnectionAsync();

    /// <summary>Runs a query that is safe to run twice.</summary>
    public async Task<List<T>> Read<T>(Func<NpgsqlConnection, Task<IEnumerable<T>>> query)
    {
        for (var attempt = 1; ; attempt++)
        {
            await using var connection = await Connect();
            try
            {
                return (await query(connection)).AsList();
            }
            catch (NpgsqlException error) when (attempt < MaxAttempts && WasDead(connection, error))
            {
            }
        }
    }

    public Task<List<T>> List<T>(string sql, object? values = null) => Read(connection => connection.QueryAsync<T>(sql, values));

    public async Task<T?> Find<T>(string sql, object? values = null) => (await List<T>(sql, values)).FirstOrDefault();

    public Task<int> Run(string sql, object? values = null) => InTransaction(transaction => transaction.Run(sql, values));

    /// <summary>The time by the database's clock, which all nodes share.</summary>
    public Task<Stamp> Now() => Find<Stamp>(NowSql);

    public Task InTransaction(Func<Transaction, Task> work) => InTransaction(async transaction =>
    {
        await work(transaction);
        return true;
    });

    public async Task<T> InTransaction<T>(Func<Transaction, Task<T>> work)
    {
        for (var attempt = 1; ; attempt++)
        {
            await using var connection = await Connect();
            await using var begun = await connection.BeginTransactionAsync();
            var transaction = new Transaction(connection);
            try
            {
                var result = await work(transaction);
                await transaction.Commit();
                foreach (var @event in transaction.Events)
                    bus.Publish(@event);
                return result;
            }
            catch (NpgsqlException error) when (attempt < MaxAttempts && CanRetry(transaction, error))
            {
            }
        }
    }

    /// <summary>
    /// For work that starts by locking a chat. It queues per chat before taking a connection, so a locked chat uses one connection
    /// however many wait. All such work together uses at most half of the pool.
    /// </summary>
    public Task InChatTransaction(ChatId chat, Func<Transaction, Task> work) =>
        chatQueues.Run(chat, 1, () => halfOfPool.Run(() => InTransaction(work)));

    public void Dispose() => halfOfPool.Dispose();

    /// <summary>For a connection that must not linger once it is closed.</summary>
    public static string Unpooled(string connectionString) =>
        new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false }.ToString();

    /// <summary>Whether an error lies with the server or the way to it, rather than in the request or the code.</summary>
    public static bool IsOutage(Exception error) =>
        error is NpgsqlException and (not PostgresException or PostgresException { IsTransient: true }) || IsFromPooler(error);

    /// <summary>An error in words for the operator.</summary>
    public static string Explain(Exception error) =>
        IsFromPooler(error) ? $"{error.Message}. Behind PgBouncer in transaction mode, put pgbouncer=true in ConnectionStrings:Postgres."
        : error.InnerException is { } cause ? $"{error.Message} ({cause.GetBaseException().Message})"
        : error.Message;

    // Each of these means that a prepared statement was made on another connection than the one that now uses its name.
    private static bool IsFromPooler(Exception error) => error is PostgresException
    {
        SqlState: PostgresErrorCodes.DuplicatePreparedStatement or PostgresErrorCodes.InvalidSqlStatementName,
    } or PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation, Routine: "exec_bind_message" };

    private static bool CanRetry(Transaction transaction, NpgsqlException error) =>
        error.SqlState == PostgresErrorCodes.DeadlockDetected || (transaction.CanRetry && WasDead(transaction.Connection, error));

    // After PostgreSQL restarts, a pooled connection is found to be dead only when it is next used.
    private static bool WasDead(NpgsqlConnection connection, NpgsqlException error) =>
        connection.State != System.Data.ConnectionState.Open && error.InnerException is not TimeoutException;
}
