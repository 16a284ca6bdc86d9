using System.Buffers;
using System.IO.Pipelines;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Live;

/// <summary>Runs one SSE stream. Each time it wakes, it checks access and writes the changes after its cursor.</summary>
internal sealed class StreamRunner(
    StreamConnections connections, AccessCache access, ChangeRenderer pages, ChatListBroadcaster lists, Presence presence,
    LiveMetrics metrics, TwoFactorAuth twoFactor, Settings settings, TimeProvider time)
{
    private static readonly byte[] Ready = SseEvent.Named("ready");
    private static readonly byte[] ListChanged = SseEvent.Named("inbox");

    public async Task Run(HttpContext context, StreamConnection connection)
    {
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        if (HttpMethods.IsHead(context.Request.Method))
            return;

        connections.Add(connection);
        try
        {
            using var hangUp = context.RequestAborted.Register(connection.Close);
            lists.Track(await access.Chats(connection.Current.Viewer.Memberships.Keys));
            await presence.Arrive(connection.Current.Viewer);
            connection.RequestAccessCheck();
            await WriteUntilClosed(context, connection, context.Response.BodyWriter);
        }
        catch (Exception error) when (context.Response.HasStarted && (error is Refusal || Database.IsOutage(error)))
        {
            // The page connects again, and is given the reason then.
        }
        finally
        {
            connections.Remove(connection);
        }
    }

    private async Task WriteUntilClosed(HttpContext context, StreamConnection connection, PipeWriter output)
    {
        var caughtUp = false;
        while (await connection.WaitForWork())
        {
            var chat = connection.Target is { } goal ? await goal.Value : null;
            if (connection.Chat is { } id && !(chat?.Head >= connection.Cursor))
                chat = await access.Chat(id, atLeast: connection.Cursor);
            var page = chat is not null && chat.Head != connection.Cursor
                ? await pages.Next(chat, connection.Cursor, connection.Current.Language)
                : null;

            // Checked last, so that nothing read after a removal is written.
            await CheckAccess(connection);
            if (page is not null)
            {
                output.Write(page.Event);
                connection.Cursor = page.Cursor;
                if (caughtUp)
                    metrics.Delivered(time.GetUtcNow() - page.Cursor.Time);
            }
            if (connection.Cursor < chat?.Head)
            {
                connection.Wake();
            }
            else if (!caughtUp)
            {
                caughtUp = true;
                output.Write(Ready);
            }
            foreach (var notice in connection.TakeNotices())
                output.Write(notice);

            var flush = output.FlushAsync();
            if (!flush.IsCompletedSuccessfully && !await Drains(flush.AsTask(), connection))
            {
                context.Abort();
                return;
            }
        }
    }

    private async Task<bool> Drains(Task flush, StreamConnection connection) =>
        await Task.WhenAny(flush, connection.Closed, Task.Delay(settings.Heartbeat * 2, time)) == flush;

    private async ValueTask CheckAccess(StreamConnection connection)
    {
        var asked = connection.TakeAccessCheck();
        var (before, installation) = (connection.Current, await access.Installation());
        if (!asked && installation.Revocations == before.Installation.Revocations)
            return;

        var viewer = await access.FindViewer(before.Credential, CredentialKind.SignIn);
        var now = viewer is null ? null : before with { Installation = installation, Viewer = viewer };
        if (viewer is null || now!.Identity != before.Identity || twoFactor.IsSetupRequired(viewer.Person, installation))
            throw Refusal.SignedOut();
        if (connection.Chat is { } chat && !await access.MayRead(viewer, chat))
            throw Refusal.NoSuchChat();
        connection.Current = now;

        if (!ReferenceEquals(viewer, before.Viewer))
            Compare(connection, before.Viewer, viewer);
        if (presence.OnlinePartners(viewer) is var online && online != connection.Online)
            connection.Post("presence", 0, SseEvent.Named("presence", connection.Online = online));
    }

    private void Compare(StreamConnection connection, Viewer before, Viewer now)
    {
        foreach (var membership in now.Memberships.Values.Except(before.Memberships.Values))
            lists.Invalidate(connection.Person, membership.ChatId);
        if (before.Memberships.Keys.Except(now.Memberships.Keys).Any() || before.Person.ListRevision != now.Person.ListRevision)
            connection.Post("inbox", 0, ListChanged);
    }
}
