using System.Threading.RateLimiting;

namespace ChatWeb.Core.Messages;

/// <summary>Holds each sender to the configured rate on this node.</summary>
internal sealed class SendRateLimiter(Limits limits) : IDisposable
{
    private readonly PartitionedRateLimiter<PersonId> limiter = PartitionedRateLimiter.Create<PersonId, PersonId>(person =>
        RateLimitPartition.GetSlidingWindowLimiter(person, _ => new()
        {
            PermitLimit = limits.MessagesPerMinute,
            Window = TimeSpan.FromMinutes(1),
            SegmentsPerWindow = 6,
        }));

    public void Take(PersonId sender)
    {
        if (limits.MessagesPerMinute == 0)
            return;
        using var lease = limiter.AttemptAcquire(sender);
        if (!lease.IsAcquired)
            throw Refusal.TooMany($"You can send at most {limits.MessagesPerMinute:N0} messages a minute. Wait a moment.");
    }

    public void Dispose() => limiter.Dispose();
}
