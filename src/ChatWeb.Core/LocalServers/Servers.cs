using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>
/// Where PostgreSQL and Redis are. One that is not configured is started in the data folder and shared by every
/// process using that folder. Each such process holds a shared file lock, and the last to leave stops the servers.
/// </summary>
internal sealed class Servers : IAsyncDisposable
{
    public const string InUseLock = "in-use.lock";

    private const int AttemptsBeforeWarning = 40;

    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(2);

    private readonly DataFolder data;
    private readonly Action<string> report;
    private FileStream? inUse;

    private Servers(DataFolder data, Action<string> report) => (this.data, this.report) = (data, report);

    public string Postgres { get; private set; } = "";

    /// <summary>Null when no Redis is configured or installed.</summary>
    public string? Redis { get; private set; }

    public LocalPostgres? LocalPostgres { get; private set; }

    public LocalRedis? LocalRedis { get; private set; }

    public IEnumerable<ILocalServer> Local => new ILocalServer?[] { LocalPostgres, LocalRedis }.OfType<ILocalServer>();

    /// <param name="report">Receives warnings and progress messages.</param>
    public static async Task<Servers> Open(DataFolder data, string? postgres, string? redis, Action<string>? report = null)
    {
        var servers = new Servers(data, report ?? (_ => { }));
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

    /// <summary>Starts a private server that has died, unless another process is starting or stopping the servers.</summary>
    /// <returns>Whether it did.</returns>
    public async Task<bool> RestartIfStopped(ILocalServer server)
    {
        if (await UnixSocket.Accepts(server.SocketPath))
            return false;
        await using var turn = TryLock("start-stop.lock");
        if (turn is null || inUse is null)
            return false;
        await server.Start();
        return true;
    }

    public async ValueTask DisposeAsync()
    {
        if (inUse is null)
            return;

        await using var turn = await AcquireLock();
        await inUse.DisposeAsync();
        inUse = null;
        await using var alone = TryLock(InUseLock);
        if (alone is not null)
            await Task.WhenAll(Local.Select(server => server.Stop()));
    }

    private async Task Start(string? postgres, string? redis)
    {
        if (postgres is null || redis is null)
        {
            await using var turn = await AcquireLock();
            inUse = new FileStream(data[InUseLock], FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);
            LocalPostgres = postgres is null ? new LocalPostgres(data) : null;
            LocalRedis = redis is null ? LocalRedis.IfInstalled(data) : null;
            await Task.WhenAll(Local.Select(server => server.Start()));
        }
        Postgres = await ServerCheck.Run(PostgresConnectionString.Parse(postgres ?? LocalPostgres!.ConnectionString), report);
        Redis = redis ?? LocalRedis?.ConnectionString;
    }

    private async Task<FileStream> AcquireLock()
    {
        using var deadline = new CancellationTokenSource(LockTimeout);
        for (var tries = 0; !deadline.IsCancellationRequested; tries++)
        {
            if (TryLock("start-stop.lock") is { } turn)
                return turn;
            if (tries == AttemptsBeforeWarning)
                report($"Waiting for the lock {data["start-stop.lock"]}. Another process is starting or stopping the servers.");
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
