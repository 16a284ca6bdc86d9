using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>Handles a bot's responses to a command, both in its acknowledgement and posted to its response_url.</summary>
internal sealed class CommandResponder(
    CommandRuns runs, CommandResponses responses, SlackResolver resolver, MessageSender messageSender, RateLimiter rate)
{
    public async Task<IResult> Receive(string secret, HttpRequest request)
    {
        var response = request.HttpContext.Response;
        try
        {
            var payload = await SlackBody.ReadPayload(request) is { IsObject: true } body ? body : throw new SlackError("invalid_payload");
            if (await responses.Use(secret) is not { } run)
                return SlackWebApi.Refused(new SlackError("expired_url"), response, StatusCodes.Status404NotFound);
            await Apply(run, payload);
            return Results.Json(new { ok = true });
        }
        catch (Exception error) when (error is SlackError or Refusal)
        {
            return SlackWebApi.Refused(error, response, StatusCodes.Status400BadRequest);
        }
    }

    /// <param name="payload">Nothing, if the bot only took the command.</param>
    public async Task Acknowledge(CommandRun run, LooseJson payload)
    {
        try
        {
            await Apply(run, payload);
        }
        catch (Refusal refusal)
        {
            // The bot cannot be told, so the asker is.
            if (!refusal.IsEmptyMessage)
                await responses.Add(run, new(run.ChatId, run.BotId, $"The answer could not be posted. {refusal.Message}"));
        }
        await runs.Complete(run, isAcknowledged: true);
    }

    private async Task Apply(CommandRun run, LooseJson payload)
    {
        var draft = await resolver.Draft(run.BotId, run.ChatId, payload);
        if (draft.Content != "")
            rate.Take(run.BotId, RateLimit.Sending);
        if (payload["delete_original"].IsTrue || (payload["replace_original"].IsTrue && draft.Content != ""))
            await responses.Clear(run);
        if (payload["delete_original"].IsTrue && draft.Content == "")
            return;
        await (payload["response_type"].Text == "in_channel"
            ? messageSender.Send(
                draft with { ReplyTo = run.ThreadId, Placement = Placements.Of(run.ThreadId is not null, alsoInChat: false) })
            : responses.Add(run, draft));
    }
}
