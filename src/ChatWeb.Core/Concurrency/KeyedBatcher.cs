using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Concurrency;

/// <summary>A batcher for each key that is in use, so that no key waits for another.</summary>
internal sealed class KeyedBatcher<TKey, TItem, TResult>(Func<TKey, Batcher<TItem, TResult>> create) : IDisposable where TKey : notnull
{
    private readonly MemoryCache batchers = new(new MemoryCacheOptions());

    public Task<TResult> Run(TKey key, TItem item)
    {
        lock (batchers)
            return batchers.GetOrCreate(key, _ => create(key), new() { SlidingExpiration = TimeSpan.FromMinutes(1) })!.Run(item);
    }

    public void Dispose() => batchers.Dispose();
}
