namespace ChatWeb.Core.Concurrency;

/// <summary>A semaphore for each key, which is kept only while someone holds it or waits for it.</summary>
internal sealed class KeyedSemaphore<TKey> where TKey : notnull
{
    private readonly Dictionary<TKey, (SemaphoreSlim Semaphore, int Users)> inUse = [];

    /// <param name="maxConcurrent">How many may run at once under this key.</param>
    public async Task Run(TKey key, int maxConcurrent, Func<Task> work, CancellationToken cancel = default)
    {
        var semaphore = Join(key, maxConcurrent);
        try
        {
            await semaphore.Run(work, cancel);
        }
        finally
        {
            Leave(key);
        }
    }

    private SemaphoreSlim Join(TKey key, int maxConcurrent)
    {
        lock (inUse)
        {
            var (semaphore, users) = inUse.TryGetValue(key, out var found) ? found : (new(maxConcurrent), 0);
            inUse[key] = (semaphore, users + 1);
            return semaphore;
        }
    }

    private void Leave(TKey key)
    {
        lock (inUse)
        {
            if (inUse.Remove(key, out var entry) && entry.Users > 1)
                inUse[key] = entry with { Users = entry.Users - 1 };
        }
    }
}
