using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.LocalServers;

/// <summary>A Redis that saves nothing to disk and listens only on a socket in a folder closed to others.</summary>
internal sealed class LocalRedis(DataFolder data, ExternalProgram server) : ILocalServer
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private readonly string home = data.Private("redis");

    public string Name => "Redis";

    public string SocketPath { get; } = Path.Combine(data.ForSockets("redis-socket"), "redis.sock");

    public string ConnectionString => "!" + SocketPath;

    public static LocalRedis? IfInstalled(DataFolder data) =>
        (ExternalProgram.Find("redis-server") ?? ExternalProgram.Find("valkey-server")) is { } server ? new(data, server) : null;

    public async Task Start()
    {
        if (await UnixSocket.Accepts(SocketPath))
            return;

        await server.Run(
            "--port", "0", "--unixsocket", SocketPath, "--unixsocketperm", "700", "--daemonize", "yes",
            "--dir", home, "--logfile", "log", "--pidfile", Path.Combine(home, "pid"), "--save", "",
            "--maxmemory", "256mb", "--maxmemory-policy", "allkeys-lru");
        if (!await WaitUntil(listening: true))
            throw Refusal.Conflict($"The private Redis did not start. See {Path.Combine(home, "log")}.");
    }

    public async Task Stop()
    {
        if (await UnixSocket.Accepts(SocketPath, "SHUTDOWN NOSAVE\r\n"))
            await WaitUntil(listening: false);
    }

    private async Task<bool> WaitUntil(bool listening)
    {
        using var deadline = new CancellationTokenSource(Timeout);
        while (await UnixSocket.Accepts(SocketPath) != listening && !deadline.IsCancellationRequested)
            await Task.Delay(20);
        return !deadline.IsCancellationRequested;
    }
}
