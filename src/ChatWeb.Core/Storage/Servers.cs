namespace ChatWeb.Core.Storage;

/// <summary>
/// Where PostgreSQL and Redis are. One that is not configured is started in the data folder and shared by every
/// process using that folder. Each such process holds a shared file lock, and the last to leave stops the servers.
/// </summary>
internal sealed class Servers : IAsyncDisposable
{
    private const int TriesBeforeTelling = 40;

    private static readonly TimeSpan LongestWaitForTurn = TimeSpan.FromMinutes(2);

    private readonly DataFolder data;
    private readonly Action<string> tell;
    private FileStream? inUse;

    private Servers(DataFolder data, Action<string> tell) => (this.data, this.tell) = (data, tell);

    public string Postgres { get; private set; } = "";

    /// <summary>Null when no Redis is configured or installed.</summary>
    public string? Redis { get; private set; }

    public PrivatePostgres? OwnPostgres { get; private set; }

    public PrivateRedis? OwnRedis { get; private set; }

    /// <param name="tell">Told of a wait, and of what is amiss with a server.</param>
    public static async Task<Servers> Open(DataFolder data, string? postgres, string? redis, Action<string>? tell = null)
    {
        var servers = new Servers(data, tell ?? (_ => { }));
        try
        {
            await servers.Start(string.IsNullOrWhiteSpace(postgres) ? null : postgres, string.IsNullOrWhiteSpace(redis) ? null : redis);
            return servers;
        }
        catch
        {
            await servers.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (inUse is null)
            return;

        await using var turn = await TakeTurn();
        await inUse.DisposeAsync();
        inUse = null;
        await using var alone = TryLock("in-use.lock");
        if (alone is not null)
            await Task.WhenAll(OwnPostgres?.Stop() ?? Task.CompletedTask, OwnRedis?.Stop() ?? Task.CompletedTask);
    }

    private async Task Start(string? postgres, string? redis)
    {
        if (postgres is null || redis is null)
        {
            await using var turn = await TakeTurn();
            inUse = new FileStream(data["in-use.lock"], FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);
            OwnPostgres = postgres is null ? new PrivatePostgres(data) : null;
            OwnRedis = redis is null ? PrivateRedis.IfInstalled(data) : null;
            await Task.WhenAll(OwnPostgres?.Start() ?? Task.CompletedTask, OwnRedis?.Start() ?? Task.CompletedTask);
        }
        Postgres = await ServerCheck.Run(PostgresAddress.Parse(postgres ?? OwnPostgres!.ConnectionString), tell);
        Redis = redis ?? OwnRedis?.ConnectionString;
    }

    private async Task<FileStream> TakeTurn()
    {
        using var deadline = new CancellationTokenSource(LongestWaitForTurn);
        for (var tries = 0; !deadline.IsCancellationRequested; tries++)
        {
            if (TryLock("start-stop.lock") is { } turn)
                return turn;
            if (tries == TriesBeforeTelling)
                tell($"Waiting for the lock {data["start-stop.lock"]}. Another process is starting or stopping the servers.");
            await Task.Delay(50);
        }
        throw Refusal.Conflict(
            $"Cannot lock {data["start-stop.lock"]}. Another process is starting or stopping the private servers, or the disk is full.");
    }

    private FileStream? TryLock(string name)
    {
        try
        {
            return new FileStream(data[name], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }
}
