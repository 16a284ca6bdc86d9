using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Accounts;

/// <summary>Enforces rate limits on this node. The framework's sliding window limiter cannot give a Retry-After time.</summary>
internal sealed class RateLimiter(Limits limits, TimeProvider time) : IDisposable
{
    /// <summary>Per person, across all kinds of request. This is one person's share of the connection pool.</summary>
    public const int MaxConcurrent = 4;

    private const int DefaultMessagesPerMinute = 600;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly MemoryCache uses = new(new MemoryCacheOptions());
    private readonly KeyedSemaphore<(PersonId, RateLimit?)> queues = new();

    private bool IsOff => limits.MessagesPerMinute == 0;

    public void Take(PersonId person, RateLimit limit) => Count(person, limit);

    public void Take(string networkAddress, RateLimit limit) => Count(networkAddress, limit);

    /// <summary>
    /// Limits how much of one person's work runs at once, so a flood queues here and does not use up the connection pool.
    /// </summary>
    public Task RunQueued(PersonId person, RateLimit limit, Func<Task> work, CancellationToken cancel) =>
        IsOff || limit.MaxConcurrent is not { } maxConcurrent
            ? work()
            : queues.Run((person, limit), maxConcurrent, () => queues.Run((person, null), MaxConcurrent, work, cancel), cancel);

    public void Dispose() => uses.Dispose();

    private void Count(object caller, RateLimit limit)
    {
        if (IsOff)
            return;
        // Raising the message limit raises the other limits in proportion.
        var max = (long?)limit.PerMinute * Math.Max(1, limits.MessagesPerMinute / DefaultMessagesPerMinute) ?? limits.MessagesPerMinute;
        lock (uses)
        {
            var now = time.GetTimestamp();
            var times = uses.GetOrCreate((caller, limit), _ => new Queue<long>(), new() { SlidingExpiration = Window })!;
            while (times.TryPeek(out var oldest) && time.GetElapsedTime(oldest, now) >= Window)
                times.Dequeue();
            if (times.Count >= max)
                throw Refusal.TooMany(limit.Reason(max), Window - time.GetElapsedTime(times.Peek(), now));
            times.Enqueue(now);
        }
    }
}
