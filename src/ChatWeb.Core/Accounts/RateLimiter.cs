using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Accounts;

/// <summary>Holds each person to the stated rates on this node. The framework's sliding window cannot say how long to wait.</summary>
internal sealed class RateLimiter(Limits limits, TimeProvider time) : IDisposable
{
    private const int UsualMessages = 600;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly MemoryCache usages = new(new MemoryCacheOptions());

    public void Take(PersonId person, RateLimit limit) => Count(person, limit);

    /// <summary>For work that holds a connection. One person's is done in turn, so their flood leaves the pool to the others.</summary>
    public async Task<T> InTurn<T>(PersonId person, RateLimit limit, Func<Task<T>> work, CancellationToken cancel = default)
    {
        var turn = Count(person, limit)?.Turn;
        await (turn?.WaitAsync(cancel) ?? Task.CompletedTask);
        try
        {
            return await work();
        }
        finally
        {
            turn?.Release();
        }
    }

    public Task InTurn(PersonId person, RateLimit limit, Func<Task> work) => InTurn(person, limit, async () =>
    {
        await work();
        return true;
    });

    public void Dispose() => usages.Dispose();

    private Usage? Count(PersonId person, RateLimit limit)
    {
        if (limits.MessagesPerMinute == 0)
            return null;
        // An operator who allows more messages allows more of the rest.
        var most = (long?)limit.PerMinute * Math.Max(1, limits.MessagesPerMinute / UsualMessages) ?? limits.MessagesPerMinute;
        lock (usages)
        {
            var now = time.GetTimestamp();
            var usage = usages.GetOrCreate((person, limit), _ => new Usage([], new(1)), new() { SlidingExpiration = Window })!;
            while (usage.Times.TryPeek(out var oldest) && time.GetElapsedTime(oldest, now) >= Window)
                usage.Times.Dequeue();
            if (usage.Times.Count >= most)
            {
                var wait = Window - time.GetElapsedTime(usage.Times.Peek(), now);
                throw Refusal.TooMany($"You can {string.Format(limit.Words, most)} a minute.", wait);
            }
            usage.Times.Enqueue(now);
            return usage;
        }
    }

    private sealed record Usage(Queue<long> Times, SemaphoreSlim Turn);
}
