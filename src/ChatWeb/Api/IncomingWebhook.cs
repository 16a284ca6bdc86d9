using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Slack;
using ChatWeb.Web;

namespace ChatWeb.Api;

/// <summary>Takes what a Slack incoming webhook takes, and answers in Slack's words.</summary>
internal static class IncomingWebhook
{
    public static async Task<IResult> Receive(string secret, HttpRequest request, IncomingWebhooks webhooks, MessageSender messageSender, RateLimiter rate)
    {
        if (await webhooks.Find(secret) is not { } webhook)
            return Answer(StatusCodes.Status404NotFound, "no_service");
        if (webhook.IsPaused)
            return Answer(StatusCodes.Status403Forbidden, "action_prohibited");

        try
        {
            rate.Take(webhook.BotId, RateLimit.Sending);
            if (await SlackBody.ReadPayload(request) is not { IsObject: true } payload)
                return Answer(StatusCodes.Status400BadRequest, "invalid_payload");
            await messageSender.Send(SlackConversion.Standalone().Draft(webhook.ChatId, webhook.BotId, payload));
            return Answer(StatusCodes.Status200OK, "ok");
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return Answer(bad.StatusCode, "msg_too_long");
        }
        catch (Refusal refusal)
        {
            Problems.SayWhenToRetry(request.HttpContext.Response, refusal);
            return refusal.Kind switch
            {
                RefusalKind.NotFound => Answer(StatusCodes.Status404NotFound, "no_service"),
                RefusalKind.Conflict => Answer(StatusCodes.Status410Gone, "channel_is_archived"),
                RefusalKind.TooLarge => Answer(StatusCodes.Status413PayloadTooLarge, "msg_too_long"),
                RefusalKind.TooMany => Answer(StatusCodes.Status429TooManyRequests, "rate_limited"),
                _ => Answer(StatusCodes.Status400BadRequest, "no_text"),
            };
        }
    }

    private static IResult Answer(int status, string word) => Results.Text(word, statusCode: status);
}
