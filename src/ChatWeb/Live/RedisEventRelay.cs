using System.Text.Json;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Events;
using StackExchange.Redis;

namespace ChatWeb.Live;

/// <summary>Relays events between nodes over Redis pub/sub. If one is lost, the next heartbeat finds the change.</summary>
internal sealed class RedisEventRelay(RedisConnection redisConnection, EventBus bus, ILogger<RedisEventRelay> log)
{
    private const int MaxBatchSize = 1000;

    // The first event is published immediately. On a busy node, the following ones are batched.
    private static readonly TimeSpan PublishInterval = TimeSpan.FromMilliseconds(20);

    private readonly Guid self = Guid.NewGuid();
    private volatile Task<bool> lastPost = Task.FromResult(false);

    /// <summary>Its name is as released, so that old and new nodes hear each other during an upgrade.</summary>
    private RedisChannel Channel => RedisChannel.Literal($"{redisConnection.Prefix}news");

    public async Task Listen()
    {
        if (!redisConnection.IsConfigured)
            return;
        var posts = new Batcher<DomainEvent, bool>(Post, MaxBatchSize);
        bus.PublishedLocally += @event => lastPost = posts.Run(@event);
        await Subscribe();
    }

    /// <summary>The library subscribes again on a reconnect, but tells nobody if Redis then refuses.</summary>
    public Task Subscribe() => redisConnection.TryPastBreaker(async () =>
    {
        var subscriber = redisConnection.Connection.GetSubscriber();
        if (subscriber.SubscribedEndpoint(Channel) is not null)
            return;

        // A try that failed has left its handler behind.
        await subscriber.UnsubscribeAsync(Channel, Receive);
        await subscriber.SubscribeAsync(Channel, Receive);
    });

    /// <returns>Whether Redis accepted the latest events.</returns>
    public Task<bool> Flush() => lastPost;

    private async Task<bool[]> Post(DomainEvent[] events)
    {
        var envelope = JsonSerializer.SerializeToUtf8Bytes(new Envelope(self, [.. events.Distinct()]));
        var isPosted = await redisConnection.TryPastBreaker(
            () => redisConnection.Connection.GetSubscriber().PublishAsync(Channel, envelope));
        await Task.Delay(PublishInterval);
        return Array.ConvertAll(events, _ => isPosted);
    }

    private void Receive(RedisChannel channel, RedisValue message)
    {
        try
        {
            if (JsonSerializer.Deserialize<Envelope>((byte[])message!) is { } envelope && envelope.From != self)
                Array.ForEach(envelope.Events, bus.Receive);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            log.LogWarning("Ignored an event that this build cannot read. The heartbeat will catch up");
        }
    }

    private sealed record Envelope(Guid From, DomainEvent[] Events);
}
