using ChatWeb.Access;
using ChatWeb.Core.Jobs;

namespace ChatWeb.SlackApi;

internal static class SlackApiSetup
{
    public static WebApplicationBuilder AddSlackApi(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<SlackResolver>().AddSingleton<SlackMessageJson>().AddSingleton<BotPayloads>().AddSingleton<SlackWebApi>()
            .AddSingleton<ChatMethods>().AddSingleton<ConversationMethods>().AddSingleton<UserMethods>().AddSingleton<FileMethods>()
            .AddSingleton<ReactionAndPinMethods>().AddSingleton<ScheduleMethods>()
            .AddSingleton<CommandResponder>().AddSingleton<SocketMode>()
            .AddSingleton<IJobHandler, BotEventJobHandler>().AddSingleton<IJobHandler, CommandJobHandler>();
        return builder;
    }

    /// <summary>Each of these authenticates by a bot's token, or by a secret in its URL.</summary>
    public static WebApplication MapSlackApi(this WebApplication app)
    {
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/slack/socket"), branch => branch.UseWebSockets());
        var slack = app.MapGroup("/slack").AllowAnonymous().ExcludeFromDescription();
        slack.MapMethods(
            "/api/{method}", ["GET", "POST"], (string method, HttpRequest request, SlackWebApi api) => api.Handle(method, request))
            .OfKind(RouteKind.Integration);
        slack.MapGet("/socket/{secret}", (string secret, HttpContext context, SocketMode sockets) => sockets.Serve(secret, context));
        slack.MapPost(
            "/answers/{secret}", (string secret, HttpRequest request, CommandResponder responder) => responder.Receive(secret, request))
            .OfKind(RouteKind.Integration);
        slack.MapPost("/uploads/{secret}", (string secret, HttpContext context, FileMethods files) => files.Receive(secret, context))
            .OfKind(RouteKind.BotUpload);
        slack.MapGet(
            "/files/{messageId:long}/{position:int}",
            (long messageId, int position, HttpContext context, FileMethods files) => files.Fetch(new(messageId), position, context));
        return app;
    }
}
