using System.Net.WebSockets;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.SlackApi;

/// <summary>Runs one bot's socket. Events wake it, and it also polls in case an event is lost.</summary>
/// <param name="site">The site's URL, as the bot sees it.</param>
internal sealed class SocketSession(
    SocketEnvelopes envelopes, BotSocket socket, string site, SocketLeases leases, BotDirectory botDirectory, BotEvents events,
    CommandRuns runs, BotPayloads payloads, CommandResponder responder, EventBus bus, ILogger<SocketSession> log)
{
    // An event that is never acknowledged is skipped. A bot that also ignores pings is disconnected before the last attempt.
    private const int MaxAttempts = 3;
    private static readonly TimeSpan AckTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RoundInterval = TimeSpan.FromMilliseconds(20);

    private readonly AsyncSignal forLease = new();
    private readonly AsyncSignal forEvents = new();
    private readonly AsyncSignal forCommands = new();
    private readonly List<Task> commands = [];
    private volatile HashSet<ChatId> chats = [];

    public async Task Run(CancellationToken stopping)
    {
        using var hangUp = new CancellationTokenSource();
        var listening = Ended(envelopes.Listen(hangUp.Token));
        bus.Received += Wake;
        await Ended(Serve(listening, stopping));
        bus.Received -= Wake;
        hangUp.CancelAfter(PollInterval);
        await Task.WhenAll(Ended(leases.Release(socket)), Ended(envelopes.Close(hangUp.Token)), listening);
    }

    private async Task Serve(Task listening, CancellationToken stopping)
    {
        if (!await leases.Take(socket, isNew: true))
            return;
        await envelopes.Write(new { type = "hello", connection_info = new { app_id = SlackIds.App(socket.Bot) } }, stopping);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Task[] loops = [Ended(KeepLease(end.Token)), Ended(SendEvents(end.Token)), Ended(SendCommands(end.Token))];
        await Task.WhenAny([listening, .. loops]);
        await end.CancelAsync();
        await Task.WhenAll(loops);
        await Task.WhenAll(commands);
    }

    private void Wake(DomainEvent @event)
    {
        if (@event is ChatChanged changed && chats.Contains(changed.Chat))
            forEvents.Set();
        if (@event is PersonChanged person && person.Person == socket.Bot)
            Array.ForEach([forLease, forCommands], signal => signal.Set());
    }

    private async Task KeepLease(CancellationToken end)
    {
        do
        {
            if (!await leases.Take(socket, isNew: false))
                return;
            chats = [.. await botDirectory.Joined(socket.Bot)];
            forEvents.Set();
        }
        while (await forLease.Wait(SocketLeases.Duration / 3, end));
    }

    private async Task SendEvents(CancellationToken end)
    {
        while (await forEvents.Wait(PollInterval, end))
        {
            foreach (var id in await leases.IsHeld(socket) ? await events.Behind(socket.Bot) : [])
            {
                if (await botDirectory.ChatOf(socket.Bot, id) is { } chat
                    && await events.Deliver(socket.Bot, id, botEvent => Send(chat, botEvent, end)) == DeliveryResult.HasMore)
                {
                    forEvents.Set();
                }
            }
            await Task.Delay(RoundInterval, end);
        }
    }

    private async Task<bool> Send(BotChat chat, BotEvent botEvent, CancellationToken end)
    {
        var payload = await payloads.Event(socket.Bot, chat, botEvent, site);
        for (var retry = 0; await leases.IsHeld(socket); retry++)
        {
            if (retry == MaxAttempts || (await envelopes.Send("events_api", payload, retry, AckTimeout, end)).Exists)
                return true;
        }
        return false;
    }

    private async Task SendCommands(CancellationToken end)
    {
        do
        {
            commands.RemoveAll(command => command.IsCompleted);
            foreach (var id in await leases.IsHeld(socket) ? await runs.WaitingFor(socket.Bot) : [])
            {
                if (await runs.Take(id) is var (run, secret))
                    commands.Add(Ended(Send(run, secret, end)));
            }
        }
        while (await forCommands.Wait(PollInterval, end));
    }

    private async Task Send(CommandRun run, string secret, CancellationToken end)
    {
        var reply = await botDirectory.ChatOf(socket.Bot, run.ChatId) is { IsMember: true } chat
            ? await envelopes.Send("slash_commands", await payloads.Command(run, chat, secret, site), retry: 0, AckTimeout * 2, end)
            : default;
        await (reply.Exists ? responder.Acknowledge(run, reply["payload"]) : runs.Complete(run, isAcknowledged: false));
    }

    /// <summary>Whatever ends a session, the bot connects again, and goes on from its cursors.</summary>
    private async Task Ended(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception error)
        {
            if (error is not (OperationCanceledException or WebSocketException or IOException or ObjectDisposedException))
                log.BackgroundWorkFailed(error);
        }
    }
}
