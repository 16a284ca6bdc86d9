using System.Buffers;
using System.IO.Pipelines;
using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.SigningIn;
using ChatWeb.Core.Storage;
using ChatWeb.Hosting;

namespace ChatWeb.Live;

/// <summary>The life of one stream: each time it is woken, it checks access and writes whatever lies past its cursor.</summary>
internal sealed class Streaming(
    Readers readers, AccessCache access, ChangePages pages, ChatListUpdates lists, Presence presence, LiveMetrics metrics,
    TwoFactorAuth twoFactor, Settings settings, TimeProvider time)
{
    private static readonly byte[] Ready = ServerEvent.Named("ready");
    private static readonly byte[] ListChanged = ServerEvent.Named("inbox");

    public async Task Run(HttpContext context, Reader reader)
    {
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        if (HttpMethods.IsHead(context.Request.Method))
            return;

        readers.Add(reader);
        try
        {
            using var hangUp = context.RequestAborted.Register(reader.Close);
            lists.Follow(await access.Chats(reader.Visit.Viewer.Memberships.Keys));
            await presence.Arrive(reader.Visit.Viewer);
            reader.AskToCheck();
            await Follow(context, reader, context.Response.BodyWriter);
        }
        catch (Exception error) when (context.Response.HasStarted && (error is Refusal || Database.IsOutage(error)))
        {
            // The page connects again, and is given the reason then.
        }
        finally
        {
            readers.Remove(reader);
        }
    }

    private async Task Follow(HttpContext context, Reader reader, PipeWriter output)
    {
        var caughtUp = false;
        while (await reader.Woken())
        {
            var chat = reader.Goal is { } goal ? await goal.Value : null;
            if (reader.Chat is { } id && !(chat?.Head >= reader.Cursor))
                chat = await access.Chat(id, atLeast: reader.Cursor);
            var page = chat is not null && chat.Head != reader.Cursor ? await pages.Next(chat, reader.Cursor) : null;

            // Checked last, so that nothing read after a removal is written.
            await Check(reader);
            if (page is not null)
            {
                output.Write(page.Event);
                reader.Cursor = page.Cursor;
                if (caughtUp)
                    metrics.Delivered(time.GetUtcNow() - page.Cursor.Time);
            }
            if (reader.Cursor < chat?.Head)
            {
                reader.Wake();
            }
            else if (!caughtUp)
            {
                caughtUp = true;
                output.Write(Ready);
            }
            foreach (var notice in reader.TakeNotices())
                output.Write(notice);

            var flush = output.FlushAsync();
            if (!flush.IsCompletedSuccessfully && !await Drains(flush.AsTask(), reader))
            {
                context.Abort();
                return;
            }
        }
    }

    private async Task<bool> Drains(Task flush, Reader reader) =>
        await Task.WhenAny(flush, reader.Closed, Task.Delay(settings.Heartbeat * 2, time)) == flush;

    private async ValueTask Check(Reader reader)
    {
        var asked = reader.TakeCheck();
        var (before, installation) = (reader.Visit, await access.Installation());
        if (!asked && installation.Revocations == before.Installation.Revocations)
            return;

        var viewer = await access.Holder(before.Credential, CredentialKind.SignIn);
        var now = viewer is null ? null : before with { Installation = installation, Viewer = viewer };
        if (viewer is null || now!.Identity != before.Identity || twoFactor.IsSetupRequired(viewer.Person, installation))
            throw Refusal.SignedOut();
        if (reader.Chat is { } chat && !await access.MayRead(viewer, chat))
            throw Refusal.NoSuchChat();
        reader.Visit = now;

        if (!ReferenceEquals(viewer, before.Viewer))
            Compare(reader, before.Viewer.Memberships, viewer.Memberships);
        if (presence.OnlinePartners(viewer) is var online && online != reader.Online)
            reader.Post("presence", 0, ServerEvent.Named("presence", reader.Online = online));
    }

    private void Compare(Reader reader, Dictionary<ChatId, Membership> before, Dictionary<ChatId, Membership> now)
    {
        foreach (var membership in now.Values.Except(before.Values))
            lists.Outdate(reader.Person, membership.ChatId);
        if (before.Keys.Except(now.Keys).Any())
            reader.Post("inbox", 0, ListChanged);
    }
}
