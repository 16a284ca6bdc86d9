using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>Delivers a slash command to a bot that has a URL.</summary>
internal sealed class CommandJobHandler(
    BotAccounts bots, BotDirectory botDirectory, CommandRuns runs, BotPayloads payloads, BotClient client, CommandResponder responder,
    PublicUrl site) : IJobHandler
{
    public JobKind Kind => CommandRuns.Job;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await runs.Take(job.Target) is not var (run, secret))
            return JobResult.Done;
        if (await bots.Find(run.BotId) is not { Url: not null, SigningSecret: not null } bot
            || await botDirectory.ChatOf(bot.Id, run.ChatId) is not { IsMember: true } chat)
        {
            await runs.Complete(run, isAcknowledged: false);
            return JobResult.Done;
        }
        var reply = await client.SendForm(bot, await payloads.Command(run, chat, secret, await site.Get()), cancel);
        await bots.RecordCall(bot, reply.Failure);
        await (reply.Failure is null ? responder.Acknowledge(run, ParseResponse(reply.Body)) : runs.Complete(run, isAcknowledged: false));
        return reply.Failure is null ? JobResult.Done : JobResult.Failed($"@{bot.Username}: {reply.Failure}");
    }

    private static LooseJson ParseResponse(string body) =>
        LooseJson.Parse(body) is { IsObject: true } json ? json : LooseJson.Of(new { text = body });
}
