using System.Diagnostics;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Files;
using ChatWeb.Core.Status;
using ChatWeb.Hosting;
using ChatWeb.Live;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;

namespace ChatWeb.Status;

/// <summary>Keeps this node in the <see cref="NodeRegistry"/> while it serves.</summary>
internal sealed class NodeHeartbeat(
    NodeRegistry registry, IServer server, StreamConnections streams, RedisConnection redis, DiskReserve disk) : IHostedLifecycleService
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private readonly long startedAt = Stopwatch.GetTimestamp();
    private string? url;

    public Task Report() => url is null ? Task.CompletedTask : registry.Report(new(
        Environment.MachineName, url, BuildInfo.Version, Stopwatch.GetElapsedTime(startedAt), streams.Count, Environment.WorkingSet,
        redis.IsUp, disk.IsLow));

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        url = server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First();
        return IfPossible(Report());
    }

    public Task StoppedAsync(CancellationToken cancellationToken) =>
        url is null ? Task.CompletedTask : IfPossible(registry.Remove(Environment.MachineName, url));

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // A node starts and stops without PostgreSQL too.
    private static async Task IfPossible(Task write) =>
        await write.WaitAsync(Timeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
