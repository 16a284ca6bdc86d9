using ChatWeb.Core.Data;
using Polly;
using Polly.CircuitBreaker;
using StackExchange.Redis;

namespace ChatWeb.Caching.Redis;

/// <summary>
/// The connection to Redis, behind a circuit breaker. A call that fails gives a default and never throws. While the
/// breaker is open only a background probe tries Redis, so no request waits for it.
/// </summary>
internal sealed class RedisConnection : IAsyncDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(500);

    private readonly CircuitBreakerStateProvider breaker = new();
    private readonly ResiliencePipeline pipeline;
    private readonly ConfigurationOptions? options;
    private readonly Database database;
    private readonly RedisHealth health;
    private ConnectionMultiplexer? connection;

    public RedisConnection(RedisConnectionString address, Database database, RedisHealth health, ILogger<RedisConnection> log)
    {
        (options, this.database, this.health) = (address.Parse(warning => log.LogWarning("{Warning}", warning)), database, health);
        pipeline = new ResiliencePipelineBuilder().AddCircuitBreaker(new()
        {
            // A full Redis refuses writes at once and still answers reads.
            ShouldHandle = new PredicateBuilder().Handle<Exception>(error => !RedisHealth.IsRefusal(error)),
            FailureRatio = 0.5,
            MinimumThroughput = 2,
            SamplingDuration = TimeSpan.FromSeconds(2),
            BreakDuration = TimeSpan.FromMilliseconds(900),
            StateProvider = breaker,
            OnOpened = opened =>
            {
                health.RecordFailure(opened.Outcome.Exception!);
                return default;
            },
        }).Build();
    }

    /// <summary>Starts every key and channel of this installation.</summary>
    public string Prefix { get => field ?? throw new InvalidOperationException("Connect comes first."); private set; }

    public bool IsConfigured => options is not null;

    public bool IsUp => connection is { IsConnected: true } && breaker.CircuitState == CircuitState.Closed;

    public IConnectionMultiplexer Connection => connection ?? throw new InvalidOperationException("There is no Redis.");

    /// <summary>Every server that holds keys. A cluster has several.</summary>
    public IEnumerable<IServer> Primaries => Connection.GetServers().Where(server => server is { IsReplica: false, IsConnected: true });

    public async Task Connect()
    {
        Prefix = $"chatweb:{(await Installation.Read(database)).Id}:";
        if (options is not null)
            connection = await ConnectionMultiplexer.ConnectAsync(options);
        await Probe();

        // The library goes on as the default user when a password is refused and that user needs none.
        if (options?.User is { } user && await Try(WhoAmI) is { } actual && actual != user)
            health.TakenFor(actual);
    }

    /// <summary>
    /// Makes a harmless write. A ping would succeed on a replica, a wrong database, or for a user without key permissions.
    /// </summary>
    public async Task Probe()
    {
        if (IsConfigured)
            await Run(pipeline, Done(() => Connection.GetDatabase().KeyDeleteAsync($"{Prefix}probe")), Timeout);
    }

    public Task<T?> Try<T>(Func<Task<T>> call) => IsUp ? Run(pipeline, call, Timeout) : Task.FromResult(default(T));

    /// <returns>Whether the call went through.</returns>
    public Task<bool> Try(Func<Task> call) => Try(Done(call));

    /// <summary>For a call that no request waits for. It is worth making even while Redis is slow.</summary>
    public Task<bool> TryPastBreaker(Func<Task> call, TimeSpan? timeout = null) =>
        connection is not { IsConnected: true } ? Task.FromResult(false) : Run(ResiliencePipeline.Empty, Done(call), timeout ?? Timeout);

    /// <summary>For an optional command that Redis's ACL may deny.</summary>
    public static async Task<T?> IfAllowed<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (Exception error) when (RedisHealth.IsRefusal(error))
        {
            return default;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (connection is not null)
            await connection.CloseAsync(allowCommandsToComplete: false);
    }

    private static Func<Task<bool>> Done(Func<Task> call) => async () =>
    {
        await call();
        return true;
    };

    private Task<string?> WhoAmI() => IfAllowed(async () => (string?)await Connection.GetDatabase().ExecuteAsync("ACL", "WHOAMI"));

    private async Task<T?> Run<T>(ResiliencePipeline through, Func<Task<T>> call, TimeSpan timeout)
    {
        try
        {
            var answer = await through.ExecuteAsync(
                static (work, cancel) => new ValueTask<T>(work.call().WaitAsync(work.timeout, cancel)), (call, timeout));
            if (IsUp)
                health.RecordSuccess();
            return answer;
        }
        catch (Exception error) when (error is RedisException or RedisCommandException or TimeoutException or BrokenCircuitException
            or OperationCanceledException or ObjectDisposedException)
        {
            if (RedisHealth.IsRefusal(error))
                health.RecordRefusal(error);
            else if (error is RedisConnectionException && !Connection.IsConnected)
                health.RecordFailure(error);
            return default;
        }
    }
}
