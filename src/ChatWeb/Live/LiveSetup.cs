using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Hosting;
using ChatWeb.Web;

namespace ChatWeb.Live;

internal static class LiveSetup
{
    public static WebApplicationBuilder AddLive(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<Relay>().AddSingleton<Readers>().AddSingleton<Hub>().AddSingleton<LiveMetrics>()
            .AddSingleton<ChangePages>().AddSingleton<Presence>().AddSingleton<Streaming>()
            .AddSingleton<ChatRounds>().AddSingleton<Typists>()
            .AddSingleton<ChatListUpdates>().AddHostedService(provider => provider.GetRequiredService<ChatListUpdates>());
        builder.Services.Repeat<Relay>(TimeSpan.FromSeconds(1), relay => relay.Subscribe());
        builder.Services.Repeat<Hub>(settings => settings.Heartbeat, hub => hub.Heartbeat());
        return builder;
    }

    public static WebApplication MapLive(this WebApplication app)
    {
        app.MapGet("/events", async (HttpContext context, Visit visit, AccessCache access, Streaming streaming) =>
        {
            var request = context.Request;
            var after = request.Headers["Last-Event-ID"] is [{ Length: > 0 } lastId]
                ? Stamp.Parse(lastId, "Last-Event-ID")
                : request.Stamp("after");
            if (request.Query["chat"] is [{ Length: > 0 } id])
            {
                var chat = Gate.ChatIdOf(id);
                visit = visit with { Viewer = await access.AsReader(visit.Viewer, chat), RouteChat = chat };
                after ??= (await access.Chat(chat)).Head;
            }
            await streaming.Run(context, new Reader(visit, after ?? default));
        });

        app.Services.GetRequiredService<LiveMetrics>();
        app.Lifetime.ApplicationStopping.Register(app.Services.GetRequiredService<Readers>().CloseAll);
        return app;
    }
}
