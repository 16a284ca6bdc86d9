using System.Collections.Concurrent;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Hosting;

namespace ChatWeb.Caching.Tuning;

/// <summary>
/// Keeps the entries whose TTL follows the advice within their memory budget. A rush can fill that before any TTL has moved, and a
/// shorter TTL does not shorten what is stored. So each node tells the others what it holds, and drops its oldest entries.
/// </summary>
internal sealed class CacheBudget
{
    public static readonly TimeSpan ShareInterval = TimeSpan.FromMilliseconds(250);

    private const long DefaultBytes = 128L << 20;

    // A node that has been silent for this long has stopped, and nobody knows any more what it had stored.
    private static readonly TimeSpan UsageLifetime = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan InfoLifetime = TimeSpan.FromMinutes(1);

    private readonly Guid self = Guid.NewGuid();
    private readonly ConcurrentDictionary<Guid, (long Bytes, long At)> others = [];
    private readonly RedisTier redis;
    private readonly StoredEntries entries;
    private readonly EventBus bus;
    private readonly TimeProvider time;
    private volatile PartialKind[] followed = [];
    private volatile RedisInfo? info;
    private long? infoReadAt;

    public CacheBudget(RedisTier redis, StoredEntries entries, EventBus bus, TimeProvider time)
    {
        (this.redis, this.entries, this.bus, this.time) = (redis, entries, bus, time);
        bus.Received += @event =>
        {
            if (@event is CacheUsage usage && usage.Node != self)
                others[usage.Node] = (usage.Bytes, time.GetTimestamp());
        };
    }

    /// <summary>By default it leaves half of a small Redis for tags, marks and fixed TTLs.</summary>
    public static long Bytes(Installation installation, RedisInfo? redis) =>
        installation.CacheBudgetBytes ?? (redis is { MaxBytes: > 0 } ? Math.Min(DefaultBytes, redis.MaxBytes / 2) : DefaultBytes);

    public static PartialKind[] FollowedKinds(Installation installation) =>
        Array.ConvertAll(installation.AutoTtls, Enum.Parse<PartialKind>);

    /// <summary>Puts an entry in Redis, and removes as many as it takes to pay for it.</summary>
    public async Task Store(Installation installation, CachedPartial partial, TimeSpan ttl)
    {
        if (!await redis.Set(partial, ttl))
            return;
        entries.Add(partial, ttl);
        var kinds = followed = FollowedKinds(installation);
        if (kinds is [])
            return;
        var ownShare = Bytes(installation, info) - others.Values.Sum(other => other.Bytes);
        await Task.WhenAll(entries.TakeExcess(kinds, ownShare).Select(redis.Remove));
    }

    public async Task ShareUsage()
    {
        foreach (var silent in others.Where(other => time.GetElapsedTime(other.Value.At) > UsageLifetime))
            others.TryRemove(silent);
        if (entries.Bytes(followed) is not (> 0 and var bytes))
            return;
        bus.Publish(new CacheUsage(self, bytes));
        if (infoReadAt is not { } at || time.GetElapsedTime(at) > InfoLifetime)
            (info, infoReadAt) = (await redis.Info(), time.GetTimestamp());
    }
}
