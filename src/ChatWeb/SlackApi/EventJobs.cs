using ChatWeb.Core.Bots;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Storage;

namespace ChatWeb.SlackApi;

/// <summary>
/// Takes one chat's events to a bot that has an address. One that it refuses is tried again, and holds back those after it.
/// </summary>
internal sealed class EventJobs(BotAccounts bots, BotView view, BotEvents events, Payloads payloads, BotCaller caller, PublicUrl site)
    : IJobHandler
{
    public JobKind Kind => BotEvents.Job;

    public async Task<Outcome> Run(Job job, CancellationToken cancel)
    {
        if (await bots.Find(new(job.Target)) is not { Address: not null, SigningSecret: not null } bot
            || await view.ChatOf(bot.Id, job.Chat) is not { } chat)
        {
            return Outcome.Done;
        }
        var (address, retry, reply) = (await site.Get(), job.Failures, (BotReply?)null);
        var delivery = await events.Deliver(bot.Id, chat.Id, async happened =>
        {
            reply = await caller.Send(bot, await payloads.Event(bot.Id, chat, happened, address), retry, cancel);
            retry = reply.Failure is null || reply.IsFinal ? 0 : retry;
            return reply.Failure is null || reply.IsFinal;
        });
        if (reply is not null)
            await bots.NoteCall(bot, reply.Failure);
        return delivery switch
        {
            // It is never given up. It ends once its events are too old to be sent.
            Delivery.Stalled => Outcome.TryAgain(
                job with { Failures = retry, FailingSince = null }, $"@{bot.Username}: {reply!.Failure}",
                reply.RetryAfter > Outcome.MaxBackoff ? Outcome.MaxBackoff : reply.RetryAfter),
            Delivery.HasMore => new(job.Now, job.Messages),
            _ => Outcome.Done,
        };
    }
}
