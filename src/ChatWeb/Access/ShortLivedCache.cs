using System.Collections.Concurrent;
using ChatWeb.Core.Concurrency;

namespace ChatWeb.Access;

/// <summary>
/// Caches rows for under a second. All entries expire together, and the frequently used keys are then reloaded in one query. Missing rows
/// are not cached.
/// </summary>
internal sealed class ShortLivedCache<TKey, TValue> where TKey : notnull where TValue : class
{
    private const int MaxBatchSize = 5000;

    // More than a single request uses. Most clients that make one request make no other in the next second.
    private const int UsesOfBusyKey = 5;
    private static readonly TimeSpan Lifetime = TimeSpan.FromMilliseconds(900);

    private readonly Lock sync = new();
    private readonly TimeProvider time;
    private readonly Batcher<TKey, TValue?> loader;
    private volatile Generation current;

    public ShortLivedCache(TimeProvider time, Func<TKey[], Task<Dictionary<TKey, TValue>>> load)
    {
        this.time = time;
        current = new(time.GetTimestamp());
        loader = new(async keys =>
        {
            var found = await load(keys);
            return Array.ConvertAll(keys, found.GetValueOrDefault);
        }, MaxBatchSize);
    }

    public ValueTask<TValue?> Get(TKey key)
    {
        var generation = current;
        if (time.GetElapsedTime(generation.Started) >= Lifetime || !generation.Entries.TryGetValue(key, out var entry))
            entry = Add(key);
        if (entry.Uses < UsesOfBusyKey)
            entry.Uses++;
        return entry.Value is { IsCompletedSuccessfully: true, Result: { } value } ? new(value) : Wait(key, entry);
    }

    public void Forget(TKey key)
    {
        lock (sync)
            current.Entries.TryRemove(key, out _);
    }

    public void ForgetAll()
    {
        lock (sync)
            current = new(time.GetTimestamp());
    }

    private async ValueTask<TValue?> Wait(TKey key, Entry entry)
    {
        TValue? value = null;
        try
        {
            return value = await entry.Value;
        }
        finally
        {
            if (value is null)
                current.Entries.TryRemove(new(key, entry));
        }
    }

    // A load always starts after its entry is made, so no entry is older than its generation, or than a Forget before it.
    private Entry Add(TKey key)
    {
        lock (sync)
        {
            if (time.GetElapsedTime(current.Started) is var age && age >= Lifetime)
            {
                var next = new Generation(time.GetTimestamp());
                foreach (var (used, _) in current.Entries.Where(each => each.Value.Uses >= UsesOfBusyKey && age < Lifetime * 1.5))
                    next.Entries[used] = new(loader.Run(used));
                current = next;
            }
            return current.Entries.GetOrAdd(key, missing => new(loader.Run(missing)));
        }
    }

    private sealed record Generation(long Started)
    {
        public ConcurrentDictionary<TKey, Entry> Entries { get; } = new();
    }

    private sealed class Entry(Task<TValue?> value)
    {
        public Task<TValue?> Value { get; } = value;

        public int Uses { get; set; }
    }
}
