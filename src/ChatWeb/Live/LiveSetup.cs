using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Web;

namespace ChatWeb.Live;

internal static class LiveSetup
{
    public static WebApplicationBuilder AddLive(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<Relay>().AddSingleton<Readers>().AddSingleton<Hub>()
            .AddSingleton<ChangePages>().AddSingleton<Presence>().AddSingleton<Streaming>()
            .AddSingleton<Rows>().AddHostedService(provider => provider.GetRequiredService<Rows>());
        builder.Services.Repeat<Relay>(TimeSpan.FromSeconds(1), relay => relay.Subscribe());
        builder.Services.Repeat<Hub>(settings => settings.Heartbeat, hub => hub.Heartbeat());
        return builder;
    }

    public static WebApplication MapLive(this WebApplication app)
    {
        app.MapGet("/events", async (HttpContext context, Visit visit, Recall recall, Streaming streaming) =>
        {
            var request = context.Request;
            var after = request.Headers["Last-Event-ID"] is [{ Length: > 0 } lastId]
                ? Stamp.Parse(lastId, "Last-Event-ID")
                : request.Stamp("after");
            if (request.Query["chat"] is [{ Length: > 0 } id])
            {
                var chat = Gate.ChatIdOf(id);
                visit = visit with { Viewer = await recall.AsMember(visit.Viewer, chat), RouteChat = chat };
                after ??= (await recall.Chat(chat)).Head;
            }
            await streaming.Run(context, new Reader(visit, after ?? default));
        });

        app.MapPost("/chats/{chatId}/typing", (Visit visit, Announcer announcer) =>
        {
            announcer.Announce(new Typing(visit.Chat, visit.Person.Id, visit.Person.Name));
            return TypedResults.NoContent();
        }).WithMetadata(new InBackground());

        app.Lifetime.ApplicationStopping.Register(app.Services.GetRequiredService<Readers>().CloseAll);
        return app;
    }
}
