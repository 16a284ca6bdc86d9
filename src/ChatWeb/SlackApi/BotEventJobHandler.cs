using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;

namespace ChatWeb.SlackApi;

/// <summary>Delivers one chat's events to a bot that has a URL. A rejected event is retried, and blocks those after it.</summary>
internal sealed class BotEventJobHandler(
    BotAccounts bots, BotDirectory botDirectory, BotEvents events, BotPayloads payloads, BotClient client, PublicUrl site)
    : IJobHandler
{
    public JobKind Kind => BotEvents.Job;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await bots.Find(new(job.Target)) is not { Url: not null, SigningSecret: not null } bot
            || await botDirectory.ChatOf(bot.Id, job.Chat) is not { } chat)
        {
            return JobResult.Done;
        }
        var (address, retry, reply) = (await site.Get(), job.Failures, (BotReply?)null);
        var delivery = await events.Deliver(bot.Id, chat.Id, async botEvent =>
        {
            reply = await client.Send(bot, await payloads.Event(bot.Id, chat, botEvent, address), retry, cancel);
            retry = reply.Failure is null || reply.IsFinal ? 0 : retry;
            return reply.Failure is null || reply.IsFinal;
        });
        if (reply is not null)
            await bots.RecordCall(bot, reply.Failure);
        return delivery switch
        {
            // It is never given up. It ends once its events are too old to be sent.
            DeliveryResult.Stalled => JobResult.Retry(
                job with { Failures = retry, FailingSince = null }, $"@{bot.Username}: {reply!.Failure}",
                reply.RetryAfter > JobResult.MaxBackoff ? JobResult.MaxBackoff : reply.RetryAfter),
            DeliveryResult.HasMore => new(job.Now, job.Messages),
            _ => JobResult.Done,
        };
    }
}
