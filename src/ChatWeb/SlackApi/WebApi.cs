using System.Text.Json.Nodes;
using ChatWeb.Core;
using ChatWeb.Core.Bots;
using ChatWeb.Web;

namespace ChatWeb.SlackApi;

/// <summary>Slack's Web API. As there, a refusal is a 200 with a word for its cause.</summary>
internal sealed class WebApi(
    BotAccounts bots, ChatMethods chat, ConversationMethods conversations, UserMethods users, FileMethods files, SocketMode sockets)
{
    private const string ForAppToken = "apps.connections.open";

    private readonly Dictionary<string, Func<SlackCall, Task<object>>> methods = new()
    {
        [ForAppToken] = sockets.Open,
        ["auth.test"] = users.Identify,
        ["chat.postMessage"] = chat.Post,
        ["chat.update"] = chat.Update,
        ["chat.delete"] = chat.Delete,
        ["chat.getPermalink"] = chat.Permalink,
        ["conversations.list"] = conversations.List,
        ["conversations.info"] = conversations.Info,
        ["conversations.history"] = conversations.History,
        ["conversations.replies"] = conversations.Replies,
        ["conversations.members"] = conversations.Members,
        ["conversations.join"] = conversations.Join,
        ["conversations.open"] = conversations.Open,
        ["users.info"] = users.Info,
        ["users.list"] = users.List,
        ["reactions.add"] = call => chat.React(call, on: true),
        ["reactions.remove"] = call => chat.React(call, on: false),
        ["files.getUploadURLExternal"] = files.Start,
        ["files.completeUploadExternal"] = files.Complete,
    };

    public static IResult Refused(Exception error, HttpResponse response, int status = StatusCodes.Status200OK)
    {
        var (word, cause) = error is Refusal refusal ? (WordFor(refusal), refusal.Message) : (error.Message, ((SlackError)error).Cause);
        Problems.SayWhenToRetry(response, error);
        return Results.Json(
            new { ok = false, error = word, response_metadata = cause is null ? null : new { messages = new[] { $"[ERROR] {cause}" } } },
            LeanJson.Options,
            statusCode: error is Refusal { Kind: RefusalKind.TooMany } ? StatusCodes.Status429TooManyRequests : status);
    }

    public async Task<IResult> Answer(string name, HttpRequest request)
    {
        try
        {
            var method = methods.GetValueOrDefault(name) ?? throw new SlackError("unknown_method");
            var arguments = await SlackBody.Read(request) is { IsObject: true } body ? body : throw new SlackError("invalid_json");
            var token = request.Bearer() ?? arguments["token"].Text ?? throw new SlackError("not_authed");
            var bot = await bots.Holder(token) ?? throw new SlackError("invalid_auth");
            if (BotSecrets.IsAppToken(token) != (name == ForAppToken))
                throw new SlackError("not_allowed_token_type");
            var answer = await method(new(bot, token, arguments, request));
            return Results.Json(Payloads.Join(new JsonObject { ["ok"] = true }, answer), LeanJson.Options);
        }
        catch (Exception error) when (error is SlackError or Refusal)
        {
            return Refused(error, request.HttpContext.Response);
        }
    }

    private static string WordFor(Refusal refusal) => refusal.Kind switch
    {
        RefusalKind.NotFound => "channel_not_found",
        RefusalKind.Conflict => "is_archived",
        RefusalKind.Forbidden => "restricted_action",
        RefusalKind.TooLarge => "msg_too_long",
        RefusalKind.TooMany => "ratelimited",
        _ => refusal.IsEmptyMessage ? "no_text" : "invalid_arguments",
    };
}
