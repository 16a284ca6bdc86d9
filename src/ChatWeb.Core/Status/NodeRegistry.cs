using ChatWeb.Core.Data;

namespace ChatWeb.Core.Status;

/// <summary>What a node last said of itself.</summary>
/// <param name="Silence">How long ago that was.</param>
internal sealed record NodeReport(
    string Host, string Url, string Version, TimeSpan Uptime, int Streams, long MemoryBytes, bool HasRedis, bool IsDiskLow,
    TimeSpan Silence = default)
{
    public string Name => $"{Host} ({Url})";

    public bool IsSilent => Silence > 4 * NodeRegistry.Interval;
}

/// <summary>The nodes that run. One that died without a word stays listed for an hour, or until it is back.</summary>
internal sealed class NodeRegistry(Database database)
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    public Task Report(NodeReport node) => database.Run("""
        insert into nodes values (@Host, @Url, @Version, now() - @Uptime, now(), @Streams, @MemoryBytes, @HasRedis, @IsDiskLow)
        on conflict (host, url) do update set
            (version, started_at, seen_at, streams, memory_bytes, has_redis, is_disk_low) =
                (@Version, excluded.started_at, now(), @Streams, @MemoryBytes, @HasRedis, @IsDiskLow);
        delete from nodes where seen_at < now() - interval '1 hour'
        """, node);

    public Task Remove(string host, string url) => database.Run("delete from nodes where host = @host and url = @url", new { host, url });

    public Task<List<NodeReport>> All() => database.List<NodeReport>("""
        select host, url, version, seen_at - started_at as uptime, streams, memory_bytes, has_redis, is_disk_low, now() - seen_at as silence
        from nodes where seen_at > now() - interval '1 hour' order by host, url
        """);
}
