using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Caching;

/// <summary>The output cache: this node's memory, then Redis, then one render that all who are waiting share.</summary>
internal sealed class PartialCache(
    MemoryTier memory, RedisTier redis, CacheEvictor evictor, CacheCounters counters, TrafficSampler sampler, CacheBudget budget,
    CacheMetrics metrics, Settings settings, TimeProvider time)
{
    // Memory holds an entry this long past a TTL that may rise, without serving it. Otherwise each step would cost a miss for every key.
    private static readonly TimeSpan KeptForARaise = TimeSpan.FromMinutes(5);

    private readonly SingleFlight<PartialKey, CacheResult> flights = new();

    public TimeSpan Ttl(Installation installation, PartialKind kind) =>
        installation.TtlSeconds.TryGetValue(kind.ToString(), out var seconds) ? TimeSpan.FromSeconds(seconds) : settings.Ttls[kind];

    public async ValueTask<CacheResult> Get(Installation installation, PartialKey key, Func<Task<string>> render)
    {
        var ttl = Ttl(installation, key.Slot.Kind);
        var result = ttl == TimeSpan.Zero
            ? await Render(key, render)
            : FromMemory(key, ttl) ?? await Share(installation, key, ttl, render);
        counters.Count(key.Slot.Kind, result.Outcome, result.Cost);
        sampler.Record(result.Partial);
        return result;
    }

    private CacheResult? FromMemory(PartialKey key, TimeSpan ttl) =>
        memory.Get<CachedPartial>(key.Slot) is { } kept && kept.Key == key && Left(kept, ttl) > TimeSpan.Zero
            ? new(kept, CacheOutcome.Memory)
            : null;

    /// <summary>Only the request that starts a render counts as a miss. Requests that wait for it count as hits.</summary>
    private async Task<CacheResult> Share(Installation installation, PartialKey key, TimeSpan ttl, Func<Task<string>> render)
    {
        var hasJoined = true;
        var result = await flights.Join(key, () =>
        {
            hasJoined = false;
            return Fetch(installation, key, ttl, render);
        });
        return hasJoined && result.Outcome != CacheOutcome.Redis ? new(result.Partial, CacheOutcome.Memory) : result;
    }

    private async Task<CacheResult> Fetch(Installation installation, PartialKey key, TimeSpan ttl, Func<Task<string>> render)
    {
        // Another render may have finished since the caller checked.
        if (FromMemory(key, ttl) is { } landed)
            return landed;
        if (await redis.Get(key) is { } shared && Left(shared, ttl) > TimeSpan.Zero)
            return Keep(installation, new(shared, CacheOutcome.Redis), ttl);

        var why = redis.WhyMissed(key);
        var erasures = evictor.Erasures;
        var rendered = await Render(key, render);

        // Otherwise the eviction for the write that caused this render would take the new entry with it.
        await Task.WhenAll(key.Slot.Tags.Select(evictor.Finish));
        await budget.Store(installation, rendered.Partial, ttl);

        // Nobody will ask for this key again, but it may hold text that was deleted during the render.
        if (evictor.Erasures != erasures)
            evictor.Schedule(key.Slot.Tag);
        return Keep(installation, rendered with { Outcome = await why }, ttl);
    }

    private CacheResult Keep(Installation installation, CacheResult result, TimeSpan ttl)
    {
        var partial = result.Partial;
        var spare = installation.AutoTtls.Contains(partial.Key.Slot.Kind.ToString()) ? KeptForARaise : TimeSpan.Zero;
        memory.Set(partial.Key.Slot, partial, partial.Fragment.Deflated.Length, Left(partial, ttl) + spare);
        return result;
    }

    private async Task<CacheResult> Render(PartialKey key, Func<Task<string>> render)
    {
        var (fragment, cost) = await RenderCost.Measure(async () => DeflatedFragment.Of(await render()));
        metrics.Rendered(key.Slot.Kind, cost);
        return new(new(key, fragment, time.GetUtcNow()), CacheOutcome.Off, cost);
    }

    // Measured from the render with the current TTL, so memory never outlives Redis and a lowered TTL applies immediately.
    private TimeSpan Left(CachedPartial partial, TimeSpan ttl) => partial.StoredAt + ttl - time.GetUtcNow();
}
