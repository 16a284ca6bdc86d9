using System.Text.Json.Nodes;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>Slack's Web API. As in Slack, an error is a 200 response with an error code.</summary>
internal sealed class SlackWebApi(
    BotAccounts bots, ChatMethods chat, ConversationMethods conversations, UserMethods users, FileMethods files, SocketMode sockets,
    ReactionAndPinMethods marks, ScheduleMethods schedule, RateLimiter limiter)
{
    private const string ForAppToken = "apps.connections.open";

    // The scopes that Slack asks of a token for these methods and events. Some programs check them before they start.
    private const string Scopes =
        "app_mentions:read,channels:history,channels:join,channels:manage,channels:read,channels:write.topic,chat:write,commands," +
        "files:read,files:write,groups:history,groups:read,groups:write,groups:write.topic,im:history,im:read,im:write,mpim:history," +
        "mpim:read,mpim:write,pins:write,reactions:read,reactions:write,team:read,usergroups:read,users.profile:read,users:read";

    // Only a read has no rate.
    private readonly Dictionary<string, (Func<SlackCall, Task<object>> Run, RateLimit? Rate)> methods = new()
    {
        [ForAppToken] = (sockets.Open, RateLimit.Changing),
        ["auth.test"] = (users.Identify, null),
        ["chat.postMessage"] = (chat.Post, RateLimit.Sending),
        ["chat.postEphemeral"] = (chat.PostEphemeral, RateLimit.Sending),
        ["chat.scheduleMessage"] = (schedule.Add, RateLimit.Sending),
        ["chat.scheduledMessages.list"] = (schedule.List, null),
        ["chat.deleteScheduledMessage"] = (schedule.Delete, RateLimit.Changing),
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
        ["conversations.setTopic"] = (conversations.SetTopic, RateLimit.Changing),
        ["users.conversations"] = (conversations.OfUser, null),
        ["users.info"] = (users.Info, null),
        ["users.list"] = (users.List, null),
        ["users.lookupByEmail"] = (users.LookUpByEmail, null),
        ["users.profile.get"] = (users.Profile, null),
        ["usergroups.list"] = (users.Teams, null),
        ["bots.info"] = (users.Bot, null),
        ["team.info"] = (users.Site, null),
        ["reactions.add"] = (call => marks.React(call, on: true), RateLimit.Reacting),
        ["reactions.remove"] = (call => marks.React(call, on: false), RateLimit.Reacting),
        ["reactions.get"] = (marks.Reactions, null),
        ["pins.add"] = (call => marks.Pin(call, on: true), RateLimit.Editing),
        ["pins.remove"] = (call => marks.Pin(call, on: false), RateLimit.Editing),
        ["files.info"] = (files.Info, null),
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
            var seesEmails = await bots.SeesEmails(bot.Id);
            request.HttpContext.Response.Headers["x-oauth-scopes"] =
                BotSecrets.IsAppToken(token) ? "connections:write" : seesEmails ? $"{Scopes},users:read.email" : Scopes;
            if (BotSecrets.IsAppToken(token) != (name == ForAppToken))
                throw new SlackError("not_allowed_token_type");
            var call = new SlackCall(bot, token, seesEmails, arguments, request);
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
