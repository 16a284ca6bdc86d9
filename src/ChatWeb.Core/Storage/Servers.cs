namespace ChatWeb.Core.Storage;

/// <summary>
/// Where PostgreSQL and Redis are. One that is not configured is started in the data folder and shared by every
/// process using that folder. Each such process holds a shared file lock, and the last to leave stops the servers.
/// </summary>
internal sealed class Servers : IAsyncDisposable
{
    private static readonly TimeSpan LongestWaitForTurn = TimeSpan.FromMinutes(2);

    private readonly DataFolder data;
    private FileStream? inUse;

    private Servers(DataFolder data) => this.data = data;

    public string Postgres { get; private set; } = "";

    /// <summary>Null when no Redis is configured or installed.</summary>
    public string? Redis { get; private set; }

    public PrivatePostgres? OwnPostgres { get; private set; }

    public PrivateRedis? OwnRedis { get; private set; }

    public static async Task<Servers> Open(DataFolder data, string? postgres, string? redis)
    {
        var servers = new Servers(data);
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
        Postgres = PostgresAddress.Parse(postgres ?? OwnPostgres!.ConnectionString);
        Redis = redis ?? OwnRedis?.ConnectionString;
    }

    private async Task<FileStream> TakeTurn()
    {
        using var deadline = new CancellationTokenSource(LongestWaitForTurn);
        while (!deadline.IsCancellationRequested)
        {
            if (TryLock("start-stop.lock") is { } turn)
                return turn;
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
