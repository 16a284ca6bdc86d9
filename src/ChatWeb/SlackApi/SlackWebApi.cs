using System.Text.Json.Nodes;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>Slack's Web API. As in Slack, an error is a 200 response with an error code.</summary>
internal sealed class SlackWebApi(
    BotAccounts bots, ChatMethods chat, ConversationMethods conversations, UserMethods users, FileMethods files, SocketMode sockets,
    RateLimiter limiter)
{
    private const string ForAppToken = "apps.connections.open";

    // Only a read has no rate.
    private readonly Dictionary<string, (Func<SlackCall, Task<object>> Run, RateLimit? Rate)> methods = new()
    {
        [ForAppToken] = (sockets.Open, RateLimit.Changing),
        ["auth.test"] = (users.Identify, null),
        ["chat.postMessage"] = (chat.Post, RateLimit.Sending),
        ["chat.update"] = (chat.Update, RateLimit.Editing),
        ["chat.delete"] = (chat.Delete, RateLimit.Changing),
        ["chat.getPermalink"] = (chat.Permalink, null),
        ["conversations.list"] = (conversations.List, null),
        ["conversations.info"] = (conversations.Info, null),
        ["conversations.history"] = (conversations.History, null),
        ["conversations.replies"] = (conversations.Replies, null),
        ["conversations.members"] = (conversations.Members, null),
        ["conversations.join"] = (conversations.Join, RateLimit.Changing),
        ["conversations.open"] = (conversations.Open, RateLimit.Changing),
        ["users.info"] = (users.Info, null),
        ["users.list"] = (users.List, null),
        ["reactions.add"] = (call => chat.React(call, on: true), RateLimit.Reacting),
        ["reactions.remove"] = (call => chat.React(call, on: false), RateLimit.Reacting),
        ["files.getUploadURLExternal"] = (files.Start, RateLimit.Uploading),
        ["files.completeUploadExternal"] = (files.Complete, RateLimit.Sending),
    };

    public static IResult Refused(Exception error, HttpResponse response, int status = StatusCodes.Status200OK)
    {
        var (word, cause) = error is Refusal refusal ? (ErrorCodeOf(refusal), refusal.Message) : (error.Message, ((SlackError)error).Cause);
        ErrorMiddleware.SetRetryAfter(response, error);
        return Results.Json(
            new { ok = false, error = word, response_metadata = cause is null ? null : new { messages = new[] { $"[ERROR] {cause}" } } },
            CompactJson.Options,
            statusCode: error is Refusal { Kind: RefusalKind.TooMany } ? StatusCodes.Status429TooManyRequests : status);
    }

    public async Task<IResult> Handle(string name, HttpRequest request)
    {
        try
        {
            var (method, rate) = methods.TryGetValue(name, out var known) ? known : throw new SlackError("unknown_method");
            var arguments = await SlackBody.Read(request) is { IsObject: true } body ? body : throw new SlackError("invalid_json");
            var token = request.Bearer() ?? arguments["token"].Text ?? throw new SlackError("not_authed");
            var bot = await bots.FindByToken(token) ?? throw new SlackError("invalid_auth");
            if (BotSecrets.IsAppToken(token) != (name == ForAppToken))
                throw new SlackError("not_allowed_token_type");
            var call = new SlackCall(bot, token, arguments, request);
            var answer = await (rate is null ? method(call) : RunWithin(rate, method, call));
            return Results.Json(CompactJson.Merge(new JsonObject { ["ok"] = true }, answer), CompactJson.Options);
        }
        catch (Exception error) when (error is SlackError or Refusal)
        {
            return Refused(error, request.HttpContext.Response);
        }
    }

    private async Task<object> RunWithin(RateLimit rate, Func<SlackCall, Task<object>> method, SlackCall call)
    {
        limiter.Take(call.Bot.Id, rate);
        object? answer = null;
        await limiter.RunQueued(call.Bot.Id, rate, async () => answer = await method(call), call.Request.HttpContext.RequestAborted);
        return answer!;
    }

    private static string ErrorCodeOf(Refusal refusal) => refusal.Kind switch
    {
        RefusalKind.NotFound => "channel_not_found",
        RefusalKind.Conflict => "is_archived",
        RefusalKind.Forbidden => "restricted_action",
        RefusalKind.TooLarge => "msg_too_long",
        RefusalKind.TooMany => "ratelimited",
        _ => refusal.IsEmptyMessage ? "no_text" : "invalid_arguments",
    };
}
