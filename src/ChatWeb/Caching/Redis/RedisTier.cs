using System.Runtime.InteropServices;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Caching.Memory;
using StackExchange.Redis;

namespace ChatWeb.Caching.Redis;

internal sealed record RedisInfo(long UsedBytes, long MaxBytes, long EvictedKeys, string Policy);

/// <summary>The tier that nodes share: ASP.NET Core's Redis output cache store, behind the breaker.</summary>
internal sealed class RedisTier(IOutputCacheStore store, RedisConnection redisConnection, BasePath basePath) : IDisposable
{
    private const int ClearedAtOnce = 1000;

    private static readonly TimeSpan ClearTimeout = TimeSpan.FromSeconds(30);
    private static readonly int HeaderSize = Marshal.SizeOf<Header>();
    private static readonly TimeSpan MarkLifetime = TimeSpan.FromDays(1);

    private readonly MemoryCache ownMarks = new(new MemoryCacheOptions { SizeLimit = 20_000 });

    public async ValueTask<CachedPartial?> Get(PartialKey key)
    {
        if (await redisConnection.Try(() => store.GetAsync(NameOf(key), default).AsTask()) is not { } bytes || bytes.Length < HeaderSize)
            return null;
        var header = MemoryMarshal.Read<Header>(bytes);
        return new(key, new(bytes.AsMemory(HeaderSize), header.Crc, header.Length), header.StoredAt.Time);
    }

    /// <returns>Whether Redis took it.</returns>
    public Task<bool> Set(CachedPartial partial, TimeSpan ttl)
    {
        Header[] header = [new(Stamp.At(partial.StoredAt), partial.Fragment.Crc, partial.Fragment.Length)];
        byte[] bytes = [.. MemoryMarshal.AsBytes(header.AsSpan()), .. partial.Fragment.Deflated.Span];
        var expiry = TimeSpan.FromMilliseconds(Math.Ceiling(ttl.TotalMilliseconds));
        return redisConnection.Try(() => store.SetAsync(NameOf(partial.Key), bytes, partial.Key.Slot.Tags, expiry, default).AsTask());
    }

    /// <summary>About what an entry takes. Redis rounds a value up to one of four sizes for each doubling.</summary>
    public static int BytesFor(CachedPartial partial)
    {
        const int KeyAndBookkeeping = 180;
        var size = HeaderSize + partial.Fragment.Deflated.Length;
        var step = 1 << (int.Log2(size) - 2);
        return ((size / step) + 1) * step + KeyAndBookkeeping;
    }

    /// <summary>The store cannot delete one key, so this replaces it with an empty entry that expires at once.</summary>
    public Task Remove(PartialKey key) =>
        redisConnection.Try(() => store.SetAsync(NameOf(key), [], tags: null, TimeSpan.FromMilliseconds(1), default).AsTask());

    public Task<bool> Evict(string tag) => redisConnection.Try(() => store.EvictByTagAsync(tag, default).AsTask());

    /// <summary>Each slot remembers its last rendered key. A miss on that same key means that it expired.</summary>
    public async Task<CacheOutcome> WhyMissed(PartialKey key)
    {
        var (mark, value) = ($"{redisConnection.Prefix}last:{key.Slot}", key.ToString());
        var own = ownMarks.Get<string>(mark);
        ownMarks.Set(mark, value, new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = MarkLifetime });
        var last = (string?)await redisConnection.Try(async () =>
        {
            // SET with GET would need Redis 6.2.
            var redis = redisConnection.Connection.GetDatabase();
            var before = redis.StringGetAsync(mark);
            await Task.WhenAll(before, redis.StringSetAsync(mark, value, MarkLifetime));
            return await before;
        }) ?? own;
        return last is null ? CacheOutcome.First : last == value ? CacheOutcome.Expired : CacheOutcome.Changed;
    }

    /// <summary>Removes this installation's keys, and no others.</summary>
    public async Task<bool> Clear() => redisConnection.IsUp && await redisConnection.TryPastBreaker(
        async () =>
        {
            foreach (var server in redisConnection.Primaries)
            {
                // One command for each key, since a cluster refuses a command whose keys lie in several slots.
                var ours = server.KeysAsync(pattern: $"{redisConnection.Prefix}*", pageSize: ClearedAtOnce);
                await foreach (var keys in ours.Chunk(ClearedAtOnce))
                    await Task.WhenAll(keys.Select(key => redisConnection.Connection.GetDatabase().KeyDeleteAsync(key)));
            }
        },
        ClearTimeout);

    public async Task<RedisInfo?> Info()
    {
        if (await redisConnection.Try(() => Task.WhenAll(redisConnection.Primaries.Select(InfoIfAllowed))) is not { } servers
            || servers.SelectMany(info => info).ToLookup(fact => fact.Key, fact => fact.Value) is not { Count: > 0 } facts)
        {
            return null;
        }
        long Sum(string name) => facts[name].Sum(long.Parse);
        return new(Sum("used_memory"), Sum("maxmemory"), Sum("evicted_keys"), facts["maxmemory_policy"].FirstOrDefault("unknown"));
    }

    public void Dispose() => ownMarks.Dispose();

    private static async Task<IEnumerable<KeyValuePair<string, string>>> InfoIfAllowed(IServer server) =>
        (await RedisConnection.IfAllowed(() => server.InfoAsync()) ?? []).SelectMany(section => section);

    // Partials hold links, and Redis outlives a change of PathBase.
    private string NameOf(PartialKey key) => $"{key}{basePath}";

    private readonly record struct Header(Stamp StoredAt, uint Crc, int Length);
}
