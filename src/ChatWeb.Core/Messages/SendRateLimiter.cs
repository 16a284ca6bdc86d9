using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Messages;

/// <summary>Holds each sender to the configured rate on this node. The framework's sliding window cannot say how long to wait.</summary>
internal sealed class SendRateLimiter(Limits limits, TimeProvider time) : IDisposable
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly MemoryCache senders = new(new MemoryCacheOptions());

    public void Take(PersonId sender)
    {
        if (limits.MessagesPerMinute == 0)
            return;
        lock (senders)
        {
            var now = time.GetTimestamp();
            var sends = senders.GetOrCreate(sender, _ => new Queue<long>(), new() { SlidingExpiration = Window })!;
            while (sends.TryPeek(out var oldest) && time.GetElapsedTime(oldest, now) >= Window)
                sends.Dequeue();
            if (sends.Count >= limits.MessagesPerMinute)
            {
                var wait = Window - time.GetElapsedTime(sends.Peek(), now);
                throw Refusal.TooMany($"You can send at most {limits.MessagesPerMinute:N0} messages a minute.", wait);
            }
            sends.Enqueue(now);
        }
    }

    public void Dispose() => senders.Dispose();
}
