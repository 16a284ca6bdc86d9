using System.Net.WebSockets;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>Slack's Socket Mode, for a bot without a URL. It gets a ticket, and connects with it to any node.</summary>
internal sealed class SocketMode(BotAccounts bots, Challenges tickets, IServiceProvider services, IHostApplicationLifetime lifetime)
{
    // Slack's SDKs connect again unless they are pinged.
    private static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(5);

    public async Task<object> Open(SlackCall call)
    {
        if ((await bots.Get(call.Bot.Id)).Url is not null)
            throw new SlackError("not_allowed_token_type", "This bot's events go to its URL. Clear that to use Socket Mode.");
        // The socket's own request cannot say where the site is: Python's client leaves the port out of its Host header.
        var ticket = await tickets.Start(ChallengeKind.BotSocket, call.Bot.Id, $"{Secret.Hash(call.Token)} {call.Site}");
        return new { url = $"ws{call.Request.AbsoluteUrl($"/slack/socket/{ticket}")["http".Length..]}" };
    }

    public async Task Serve(string secret, HttpContext context)
    {
        if (!context.WebSockets.IsWebSocketRequest)
            throw Refusal.Invalid("This URL takes a WebSocket. A proxy must pass on the Upgrade header.");
        var ticket = await tickets.Take(ChallengeKind.BotSocket, secret);
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync(
            new WebSocketAcceptContext { KeepAliveInterval = PingInterval, KeepAliveTimeout = PingInterval });
        using var envelopes = new SocketEnvelopes(socket);
        if (ticket.State.Split(' ', 2) is not [var tokenHash, var site])
            return;
        var session = ActivatorUtilities.CreateInstance<SocketSession>(
            services, envelopes, new BotSocket(ticket.PersonId!.Value, tokenHash, Secret.New()), site);
        await session.Run(lifetime.ApplicationStopping);
    }
}
