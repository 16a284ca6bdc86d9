using ChatWeb.Caching.Redis;
using ChatWeb.Core.Data;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Status;
using ChatWeb.Core.Text;
using static ChatWeb.Status.Severity;

namespace ChatWeb.Status;

internal sealed class ServerChecks(Database database, Servers servers, RedisConnection redis, RedisHealth health, RedisTier tier)
{
    private const double MaxShareOfConnections = 0.9;

    public async Task<Finding?> Postgres()
    {
        const string Area = "PostgreSQL";
        var (version, bytes, connections, max) = await database.Find<(int, long, long, int)>("""
            select current_setting('server_version_num')::int / 10000, pg_database_size(current_database()),
                (select sum(numbackends) from pg_stat_database), current_setting('max_connections')::int
            """);
        string? tooOld = null;
        ServerCheck.CheckVersion(version, isNew: false, warning => tooOld = warning);
        if (tooOld is not null)
            return new(Warning, Area, tooOld);
        if (connections > max * MaxShareOfConnections)
            return new(Warning, Area, $"{connections:N0} of its {max:N0} connections are in use. Raise max_connections, or add PgBouncer.");
        return new(Ok, Area, servers.LocalPostgres is null
            ? $"Version {version}, with {ByteSize.Write(bytes)} of data."
            : $"The private server, version {version}, with {ByteSize.Write(bytes)} of data.");
    }

    public async Task<Finding?> Redis(List<NodeReport> nodes)
    {
        const string Area = "Redis", Path = "/admin/cache";
        var running = nodes.FindAll(node => !node.IsSilent);
        if (!redis.IsConfigured)
        {
            return running.Count > 1
                ? new(Problem, Area, "Without it, messages between nodes wait for a heartbeat. Set ConnectionStrings:Redis on each.")
                : new(Warning, Area, "There is none, so only the node's memory caches pages. Install redis-server, and restart ChatWeb.");
        }

        await redis.Probe();
        var info = await tier.Info();
        if ((health.Cause ?? (redis.IsUp ? null : "Redis is not answering. Check that it runs, and ConnectionStrings:Redis.")) is { } cause)
            return new(Problem, Area, cause, Path);
        if (running.Find(node => !node.HasRedis) is { } without)
            return new(Problem, Area, $"{without.Name} runs without it. That node's /health/ready gives the cause.");
        return info switch
        {
            null => new(Ok, Area, "It is in use.", Path),
            { MaxBytes: 0 } => new(Warning, Area, "It has no limit on its memory. Set maxmemory, and the policy allkeys-lru.", Path),
            { Policy: "noeviction" } => new(Warning, Area, "Once it is full, it will refuse entries. Set its policy to allkeys-lru.", Path),
            _ => new(Ok, Area, $"It uses {ByteSize.Write(info.UsedBytes)} of {ByteSize.Write(info.MaxBytes)}.", Path),
        };
    }
}
