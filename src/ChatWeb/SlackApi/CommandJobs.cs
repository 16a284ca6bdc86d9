using ChatWeb.Core.Bots;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Storage;

namespace ChatWeb.SlackApi;

/// <summary>Takes a command to a bot that has an address.</summary>
internal sealed class CommandJobs(
    BotAccounts bots, BotView view, CommandRuns runs, Payloads payloads, BotCaller caller, Responses responses,
    PublicUrl site) : IJobHandler
{
    public JobKind Kind => CommandRuns.Job;

    public async Task<Outcome> Run(Job job, CancellationToken cancel)
    {
        if (await runs.Take(job.Target) is not var (run, secret))
            return Outcome.Done;
        if (await bots.Find(run.BotId) is not { Address: not null, SigningSecret: not null } bot
            || await view.ChatOf(bot.Id, run.ChatId) is not { IsMember: true } chat)
        {
            await runs.Settle(run, isAcknowledged: false);
            return Outcome.Done;
        }
        var reply = await caller.SendForm(bot, await payloads.Command(run, chat, secret, await site.Get()), cancel);
        await bots.NoteCall(bot, reply.Failure);
        await (reply.Failure is null ? responses.Acknowledge(run, AnswerIn(reply.Body)) : runs.Settle(run, isAcknowledged: false));
        return reply.Failure is null ? Outcome.Done : Outcome.Failed($"@{bot.Username}: {reply.Failure}");
    }

    private static LooseJson AnswerIn(string body) =>
        LooseJson.Parse(body) is { IsObject: true } json ? json : LooseJson.Of(new { text = body });
}
