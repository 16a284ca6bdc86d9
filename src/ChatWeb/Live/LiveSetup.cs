using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Hosting;
using ChatWeb.Http;

namespace ChatWeb.Live;

internal static class LiveSetup
{
    public static WebApplicationBuilder AddLive(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<RedisEventRelay>().AddSingleton<StreamConnections>().AddSingleton<StreamHub>().AddSingleton<LiveMetrics>()
            .AddSingleton<ChangeRenderer>().AddSingleton<Presence>().AddSingleton<StreamRunner>()
            .AddSingleton<ChatBroadcaster>().AddSingleton<TypingThrottle>().AddSingleton<CachePurger>()
            .AddSingleton<ChatListBroadcaster>().AddHostedService(provider => provider.GetRequiredService<ChatListBroadcaster>());
        builder.Services.AddPeriodicTask<RedisEventRelay>(TimeSpan.FromSeconds(1), relay => relay.Subscribe());
        builder.Services.AddPeriodicTask<StreamHub>(settings => settings.Heartbeat, hub => hub.Heartbeat());
        return builder;
    }

    public static WebApplication MapLive(this WebApplication app)
    {
        app.MapGet("/events", async (
            HttpContext context, RequestContext current, AccessCache access, StreamRunner runner, ProfileEditor profileEditor,
            LanguagePreferences languages) =>
        {
            var request = context.Request;

            // Only here, since two browsers in different zones or languages would otherwise take turns with every poll.
            if (current.Person.ChosenZone is null && request.BrowserZone() is { } zone && zone.Id != current.Person.TimeZone)
                await profileEditor.FollowBrowserZone(current.Person.Id, zone);
            if (current.BrowserLanguage?.Tag != current.Person.BrowserLanguage)
                await languages.FollowBrowser(current.Person.Id, current.BrowserLanguage);

            var after = request.Headers["Last-Event-ID"] is [{ Length: > 0 } lastId]
                ? Stamp.Parse(lastId, "Last-Event-ID")
                : request.Stamp("after");
            if (request.Query["chat"] is [{ Length: > 0 } id])
            {
                var chat = AccessMiddleware.ChatIdOf(id);
                current = current with { Viewer = await access.RequireReadAccess(current.Viewer, chat), RouteChat = chat };
                after ??= (await access.Chat(chat)).Head;
            }
            await runner.Run(context, new StreamConnection(current, after ?? default));
        });

        app.Services.GetRequiredService<LiveMetrics>();
        app.Lifetime.ApplicationStopping.Register(app.Services.GetRequiredService<StreamConnections>().CloseAll);
        return app;
    }
}
