using ChatWeb.Caching.Redis;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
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
        var area = Phrase.Verbatim("PostgreSQL");
        var (version, bytes, connections, max) = await database.Find<(int, long, long, int)>("""
            select current_setting('server_version_num')::int / 10000, pg_database_size(current_database()),
                (select sum(numbackends) from pg_stat_database), current_setting('max_connections')::int
            """);
        if (ServerCheck.VersionWarning(version) is { } tooOld)
            return new(Warning, area, tooOld);
        if (connections > max * MaxShareOfConnections)
        {
            return new(Warning, area, Phrase.Plural(
                max,
                "{1} of its {0} connection is in use. Raise max_connections, or add PgBouncer.",
                "{1} of its {0} connections are in use. Raise max_connections, or add PgBouncer.", Phrase.Of($"{connections:N0}")));
        }
        return new(Ok, area, servers.LocalPostgres is null
            ? Phrase.Of($"Version {version}, with {ByteSize.Write(bytes)} of data.")
            : $"The private server, version {version}, with {ByteSize.Write(bytes)} of data.");
    }

    public async Task<Finding?> Redis(List<NodeReport> nodes)
    {
        const string Path = "/admin/cache";
        var area = Phrase.Verbatim("Redis");
        var running = nodes.FindAll(node => !node.IsSilent);
        if (!redis.IsConfigured)
        {
            return running.Count > 1
                ? new(Problem, area, "Without it, messages between nodes wait for a heartbeat. Set ConnectionStrings:Redis on each.")
                : new(Warning, area, "There is none, so only the node's memory caches pages. Install redis-server, and restart ChatWeb.");
        }

        await redis.Probe();
        var info = await tier.Info();
        if (health.Cause is { } cause)
            return new(Problem, area, cause, Path);
        if (!redis.IsUp)
            return new(Problem, area, "Redis is not answering. Check that it runs, and ConnectionStrings:Redis.", Path);
        if (running.Find(node => !node.HasRedis) is { } without)
            return new(Problem, area, $"{without.Name} runs without it. That node's /health/ready gives the cause.");
        return info switch
        {
            null => new(Ok, area, "It is in use.", Path),
            { MaxBytes: 0 } => new(Warning, area, "It has no limit on its memory. Set maxmemory, and the policy allkeys-lru.", Path),
            { Policy: "noeviction" } => new(Warning, area, "Once it is full, it will refuse entries. Set its policy to allkeys-lru.", Path),
            _ => new(Ok, area, $"It uses {ByteSize.Write(info.UsedBytes)} of {ByteSize.Write(info.MaxBytes)}.", Path),
        };
    }
}
