using ChatWeb.Core.Accounts;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Webhooks;
using ChatWeb.Http;

namespace ChatWeb.Api;

/// <summary>A Slack-compatible incoming webhook, with Slack's payloads and error codes.</summary>
internal static class IncomingWebhook
{
    public static async Task<IResult> Receive(
        string secret, HttpRequest request, IncomingWebhooks webhooks, MessageSender messageSender, RateLimiter rate)
    {
        if (await webhooks.Find(secret) is not { } webhook)
            return Respond(StatusCodes.Status404NotFound, "no_service");
        if (webhook.IsPaused)
            return Respond(StatusCodes.Status403Forbidden, "action_prohibited");

        try
        {
            rate.Take(webhook.BotId, RateLimit.Sending);
            if (await SlackBody.ReadPayload(request) is not { IsObject: true } payload)
                return Respond(StatusCodes.Status400BadRequest, "invalid_payload");
            await messageSender.Send(SlackConversion.Standalone().Draft(webhook.ChatId, webhook.BotId, payload));
            return Respond(StatusCodes.Status200OK, "ok");
        }
        catch (BadHttpRequestException bad) when (bad.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return Respond(bad.StatusCode, "msg_too_long");
        }
        catch (Refusal refusal)
        {
            ErrorMiddleware.SetRetryAfter(request.HttpContext.Response, refusal);
            return refusal.Kind switch
            {
                RefusalKind.NotFound => Respond(StatusCodes.Status404NotFound, "no_service"),
                RefusalKind.Forbidden => Respond(StatusCodes.Status403Forbidden, "action_prohibited"),
                RefusalKind.Conflict => Respond(StatusCodes.Status410Gone, "channel_is_archived"),
                RefusalKind.TooLarge => Respond(StatusCodes.Status413PayloadTooLarge, "msg_too_long"),
                RefusalKind.TooMany => Respond(StatusCodes.Status429TooManyRequests, "rate_limited"),
                _ => Respond(StatusCodes.Status400BadRequest, "no_text"),
            };
        }
    }

    private static IResult Respond(int status, string word) => Results.Text(word, statusCode: status);
}
