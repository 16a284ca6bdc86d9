using System.Runtime.InteropServices;
using ChatWeb.Core;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Caching.Memory;
using StackExchange.Redis;

namespace ChatWeb.Caching;

internal sealed record RedisFacts(long UsedBytes, long MostBytes, long EvictedKeys, string Policy);

/// <summary>The tier that nodes share: ASP.NET Core's Redis output cache store, behind the breaker.</summary>
internal sealed class RedisTier(IOutputCacheStore store, RedisLink link, Root root) : IDisposable
{
    private static readonly int HeaderSize = Marshal.SizeOf<Header>();
    private static readonly TimeSpan MarkLifetime = TimeSpan.FromDays(1);

    private readonly MemoryCache ownMarks = new(new MemoryCacheOptions { SizeLimit = 20_000 });

    public async ValueTask<CachedPartial?> Get(PartialKey key)
    {
        if (await link.Try(() => store.GetAsync(NameOf(key), default).AsTask()) is not { } bytes || bytes.Length < HeaderSize)
            return null;
        var header = MemoryMarshal.Read<Header>(bytes);
        return new(key, new(bytes.AsMemory(HeaderSize), header.Crc, header.Length), header.StoredAt.Time);
    }

    public Task Set(CachedPartial partial, TimeSpan ttl)
    {
        Header[] header = [new(Stamp.At(partial.StoredAt), partial.Fragment.Crc, partial.Fragment.Length)];
        byte[] bytes = [.. MemoryMarshal.AsBytes(header.AsSpan()), .. partial.Fragment.Deflated.Span];
        return link.Try(() => store.SetAsync(NameOf(partial.Key), bytes, [partial.Key.Slot.Tag], ttl, default).AsTask());
    }

    public Task<bool> Evict(string tag) => link.Try(() => store.EvictByTagAsync(tag, default).AsTask());

    /// <summary>Each slot has a mark naming the last key rendered for it. Missing that same key again means it expired.</summary>
    public async Task<Outcome> WhyMissed(PartialKey key)
    {
        var (mark, value) = ($"{link.Prefix}last:{key.Slot}", key.ToString());
        var own = ownMarks.Get<string>(mark);
        ownMarks.Set(mark, value, new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = MarkLifetime });
        var last = (string?)await link.Try(() => link.Connection.GetDatabase().StringSetAndGetAsync(mark, value, MarkLifetime)) ?? own;
        return last is null ? Outcome.First : last == value ? Outcome.Expired : Outcome.Changed;
    }

    /// <summary>Removes this installation's keys, and no others.</summary>
    public async Task<bool> Clear()
    {
        var cursor = "0";
        do
        {
            var redis = () => link.Connection.GetDatabase();
            if (await link.Try(() => redis().ExecuteAsync("SCAN", cursor, "MATCH", $"{link.Prefix}*", "COUNT", 1000)) is not { } page)
                return false;
            if ((RedisKey[]?)page[1] is { Length: > 0 } keys)
                await link.Try(() => redis().KeyDeleteAsync(keys));
            cursor = (string)page[0]!;
        }
        while (cursor != "0");
        return true;
    }

    public async Task<RedisFacts?> Facts()
    {
        if (await link.Try(() => link.Connection.GetServers()[0].InfoAsync()) is not { } sections)
            return null;
        var facts = sections.SelectMany(section => section).ToLookup(fact => fact.Key, fact => fact.Value);
        long Number(string name) => long.Parse(facts[name].FirstOrDefault("0"));
        return new(Number("used_memory"), Number("maxmemory"), Number("evicted_keys"), facts["maxmemory_policy"].FirstOrDefault("unknown"));
    }

    public void Dispose() => ownMarks.Dispose();

    // Partials hold links, and Redis outlives a change of PathBase.
    private string NameOf(PartialKey key) => $"{key}{root}";

    private readonly record struct Header(Stamp StoredAt, uint Crc, int Length);
}
