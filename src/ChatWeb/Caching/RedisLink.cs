using ChatWeb.Core.Storage;
using Polly;
using Polly.CircuitBreaker;
using StackExchange.Redis;

namespace ChatWeb.Caching;

/// <summary>
/// The connection to Redis, behind a circuit breaker. A call that fails gives a default and never throws. While the
/// breaker is open only a background probe tries Redis, so no request waits for it.
/// </summary>
internal sealed class RedisLink : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly CircuitBreakerStateProvider breaker = new();
    private readonly ResiliencePipeline pipeline;
    private readonly ConfigurationOptions? options;
    private readonly Database database;
    private ConnectionMultiplexer? connection;

    public RedisLink(RedisAddress address, Database database, ILogger<RedisLink> log)
    {
        (options, this.database) = (address.Parse(), database);
        var reported = false;
        pipeline = new ResiliencePipelineBuilder().AddCircuitBreaker(new()
        {
            // A full Redis refuses writes at once and still answers reads.
            ShouldHandle = new PredicateBuilder().Handle<Exception>(error => error is not RedisServerException),
            FailureRatio = 0.5,
            MinimumThroughput = 2,
            SamplingDuration = TimeSpan.FromSeconds(2),
            BreakDuration = TimeSpan.FromMilliseconds(900),
            StateProvider = breaker,
            OnOpened = opened =>
            {
                if (!Interlocked.Exchange(ref reported, true))
                {
                    log.LogWarning(
                        "Redis is not answering ({Error}). Pages stay right, but are rendered more often",
                        opened.Outcome.Exception?.GetType().Name);
                }

                return default;
            },
            OnClosed = _ =>
            {
                reported = false;
                log.LogInformation("Redis is answering again");
                return default;
            },
        }).Build();
    }

    /// <summary>Starts every key and channel of this installation.</summary>
    public string Prefix { get => field ?? throw new InvalidOperationException("Connect comes first."); private set; }

    public bool IsConfigured => options is not null;

    public bool IsUp => connection is { IsConnected: true } && breaker.CircuitState == CircuitState.Closed;

    public IConnectionMultiplexer Connection => connection ?? throw new InvalidOperationException("There is no Redis.");

    public async Task Connect()
    {
        Prefix = $"chatweb:{(await Installation.Read(database)).Id}:";
        if (options is not null)
            connection = await ConnectionMultiplexer.ConnectAsync(options);
    }

    public Task Probe() => IsConfigured ? Run(pipeline, () => Connection.GetDatabase().PingAsync()) : Task.CompletedTask;

    public Task<T?> Try<T>(Func<Task<T>> call) => IsUp ? Run(pipeline, call) : Task.FromResult(default(T));

    /// <returns>Whether the call went through.</returns>
    public Task<bool> Try(Func<Task> call) => Try(Done(call));

    /// <summary>For a call that no request waits for. It is worth making even while Redis is slow.</summary>
    public Task<bool> TryPastBreaker(Func<Task> call) =>
        connection is not { IsConnected: true } ? Task.FromResult(false) : Run(ResiliencePipeline.Empty, Done(call));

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

    private static async Task<T?> Run<T>(ResiliencePipeline pipeline, Func<Task<T>> call)
    {
        try
        {
            return await pipeline.ExecuteAsync(static (call, cancel) => new ValueTask<T>(call().WaitAsync(Patience, cancel)), call);
        }
        catch (Exception error) when (error is RedisException or TimeoutException or BrokenCircuitException
            or OperationCanceledException or ObjectDisposedException)
        {
            return default;
        }
    }
}
