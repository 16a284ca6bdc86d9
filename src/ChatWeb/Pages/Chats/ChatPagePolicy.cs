using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using ChatWeb.Pages.Inbox;
using ChatWeb.Rendering;
using Htmx;

namespace ChatWeb.Pages.Chats;

/// <summary>
/// A chat page has three parts that change at different rates: the frame, the person's chat list, and the messages that all members
/// share. Each is cached separately, so a warm page is only concatenated.
/// </summary>
internal sealed class ChatPagePolicy(
    MessagesPolicy messages, InboxPolicy inbox, RenderedRowCache rows, AccessCache access, PartialCache cache, MemoryTier memory,
    PageRenderer pages, PartialRenderer partials) : ICachePolicy
{
    public async ValueTask<bool> TryRespond(HttpContext context)
    {
        if (WindowQuery.Of(context.Request) with { Thread = null } is not { IsShared: true } query || context.Request.IsTextBrowser())
            return false;

        var (current, chat) = (RequestContext.Of(context), await access.Chat(context.Request));
        // A whole page may be read without script, so it starts at the first unread message. A pane is placed by script.
        var row = context.Request.IsHtmx() ? null : await rows.Find(current, chat);
        var firstUnread = query.Before is null ? row?.FirstUnread : null;
        var zone = context.PageZone() is var own && own.Id != TimeZoneInfo.Utc.Id ? own : null;
        var result = await (firstUnread is { } first
            ? messages.GetFromUnread(current, chat, first, zone)
            : messages.Get(current, chat, query.Before, zone));
        var window = result.Partial.Fragment;
        context.Response.Headers["Cache-Status"] = result.CacheStatus;

        DeflatedFragment[] parts = await Frame(current, chat, paneOnly: context.Request.IsHtmx(), atUnread: firstUnread is not null) switch
        {
            [var start, var end] => [start, window, end],
            var frame => [frame[0], (await inbox.Get(current)).Partial.Fragment, frame[1], window, frame[2]],
        };
        // The latest messages include the head in a hidden field. An older page cannot, because it stays cached while the head moves.
        if (query.Before is not null)
        {
            var name = await partials.Render("/Pages/Chats/Messages/_PageName.cshtml", chat.Head, current.Language);
            parts = [.. parts[..^1], DeflatedFragment.Of(name), parts[^1]];
        }
        if (row is { HasUnreadThread: true })
        {
            var threads = await partials.Render("/Pages/Chats/Threads/_UnreadThreads.cshtml", row, current.Language);
            parts = [.. parts[..^1], DeflatedFragment.Of(threads), parts[^1]];
        }
        await DeflatedFragment.Send(context, parts);
        return true;
    }

    private async ValueTask<DeflatedFragment[]> Frame(RequestContext current, Chat chat, bool paneOnly, bool atUnread)
    {
        var key = new FrameKey(current.Person.Id, chat.Id, current.Language, paneOnly, atUnread);
        var version = new FrameVersion(current.Installation.Epoch, current.Installation.Name, chat.Described, Look.Of(current.Viewer));
        if (memory.Get<CachedFrame>(key) is { } cached && cached.Version == version)
            return cached.Parts;

        var parts = Placeholders.Split(await Render(current, key));
        var lifetime = cache.Ttl(current.Installation, PartialKind.History);
        memory.Set(key, new CachedFrame(version, parts), parts.Sum(part => part.Deflated.Length), lifetime);
        return parts;
    }

    private Task<string> Render(RequestContext current, FrameKey key) => pages.Render<ChatModel>(key.Language, request =>
    {
        request.HttpContext.Features.Set(current);
        request.RouteValues["chatId"] = $"{current.Chat}";
        request.HttpContext.Items[nameof(ChatPane.StartsAtUnread)] = key.AtUnread;
        if (key.PaneOnly)
            request.Headers["HX-Request"] = "true";
    });

    private readonly record struct FrameKey(PersonId Person, ChatId Chat, Language Language, bool PaneOnly, bool AtUnread);

    private readonly record struct FrameVersion(long Epoch, string Site, Stamp Described, Look Person);

    private readonly record struct Look(string Name, Role Role, Theme Theme, bool EnterSends, string? GuestStyles)
    {
        public static Look Of(Viewer viewer) =>
            new(viewer.Person.Name, viewer.Person.Role, viewer.Person.Theme, viewer.Person.EnterSends, viewer.GuestStyles);
    }

    private sealed record CachedFrame(FrameVersion Version, DeflatedFragment[] Parts);
}
