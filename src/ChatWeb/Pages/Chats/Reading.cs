using ChatWeb.Caching;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Live;
using ChatWeb.Operations;
using ChatWeb.Web;
using Htmx;

namespace ChatWeb.Pages.Chats;

/// <summary>The pages and partials that are read most. They are plain endpoints, since a hit has nothing for Razor to do.</summary>
internal sealed class Reading(
    Partials partials, Frames frames, ChangePages changes, Recall recall, Timeline timeline, Views views, Metrics metrics)
{
    public void Map(WebApplication app)
    {
        app.MapGet("/inbox", async context => await Send(context, await partials.Inbox(Visit.Of(context))));
        app.MapGet("/chats/{chatId}", Page);
        app.MapGet("/chats/{chatId}/messages", Messages);
        app.MapGet("/chats/{chatId}/messages/{id:long}", Permalink);
        app.MapGet("/chats/{chatId}/threads/{id:long}", Thread);
    }

    private async Task Page(HttpContext context)
    {
        var visit = Visit.Of(context);
        var chat = await Current(context);
        var messages = await Uncached(context.Request, chat);
        if (messages is null)
        {
            var served = await Cached(context, chat);
            context.Response.Headers["Cache-Status"] = served.CacheStatus;
            messages = served.Partial.Fragment;
        }
        var frame = await frames.Get(visit, chat, paneOnly: context.Request.IsHtmx());
        await Join(context, frame, messages, context.Request.QueryString.HasValue ? await PageName(chat) : null);
    }

    private async Task Messages(HttpContext context)
    {
        if (context.Request.Stamp("after") is { } after)
            await Changes(context, after);
        else if (await Current(context) is var chat && await Uncached(context.Request, chat) is { } window)
            await Fragment.Send(context, Views.ContentType, window);
        else
            await Send(context, await Cached(context, chat));
    }

    private async Task Changes(HttpContext context, Stamp after)
    {
        if (context.Request.Query.ContainsKey("before"))
            throw Refusal.Invalid("Give 'before' to page back or 'after' to follow changes, but not both.");

        metrics.Polled();
        var chat = await recall.Chat(Visit.Of(context).Chat, atLeast: after);
        if (chat.Head == after)
            context.Response.StatusCode = StatusCodes.Status204NoContent;
        else
            await Fragment.Send(context, Views.ContentType, (await changes.ToHead(chat, after)).Fragment);
    }

    private async Task Permalink(long id, HttpContext context, Visit visit)
    {
        var message = await timeline.Get(visit.Chat, new(id));
        context.Response.SeeOther($"/chats/{message.ChatId}?around={message.Created}#m{message.Id}");
    }

    private async Task Thread(long id, HttpContext context, Visit visit)
    {
        var message = await timeline.Get(visit.Chat, new(id));
        var root = message.ThreadId ?? message.Id;
        var chat = await Current(context);
        var window = await Render(timeline.Thread(chat, root));
        await Join(context, await frames.Render(visit, chat, paneOnly: context.Request.IsHtmx(), root), window, await PageName(chat));
    }

    /// <summary>The chat, at least as new as the cursor that the browser says it holds. That may come from another node.</summary>
    private ValueTask<Chat> Current(HttpContext context) =>
        recall.Chat(
            Visit.Of(context).Chat,
            atLeast: context.Request.Headers["ChatWeb-Cursor"] is [var cursor] ? Stamp.Parse(cursor, "ChatWeb-Cursor") : default);

    private ValueTask<Served> Cached(HttpContext context, Chat chat) => context.Request.Stamp("before") is { } before
        ? partials.History(Visit.Of(context).Installation, chat, before)
        : partials.Messages(Visit.Of(context).Installation, chat);

    // Each reader of these starts from a place of their own, so there is nothing to share.
    private async ValueTask<Fragment?> Uncached(HttpRequest request, Chat chat) =>
        request.Stamp("around") is { } around ? await Render(timeline.Around(chat, around))
        : request.Stamp("since") is { } since ? await Render(timeline.Since(chat, since))
        : null;

    private async Task<Fragment> Render(Task<Window> window) => Fragment.Of(await views.Render("_Window", await window));

    // The latest messages name their page themselves. Other windows cannot, since an older page stays cached while the head moves.
    private async Task<Fragment> PageName(Chat chat) => Fragment.Of(await views.Render("_PageName", chat.Head));

    private async Task Join(HttpContext context, Fragment[] frame, Fragment messages, Fragment? pageName)
    {
        if (frame is [var head, var middle, var tail])
        {
            var inbox = (await partials.Inbox(Visit.Of(context))).Partial.Fragment;
            await (pageName is null
                ? Fragment.Send(context, Views.ContentType, head, inbox, middle, messages, tail)
                : Fragment.Send(context, Views.ContentType, head, inbox, middle, messages, pageName, tail));
        }
        else
        {
            await Fragment.Send(context, Views.ContentType, frame[0], messages, frame[1]);
        }
    }

    private static Task Send(HttpContext context, Served served)
    {
        var headers = context.Response.Headers;
        headers["Cache-Status"] = served.CacheStatus;
        headers.ETag = served.Partial.ETag;

        // The page keeps copies of its own, which it can wipe. It cannot wipe the browser's HTTP cache.
        if (!context.Request.IsHtmx())
            headers.CacheControl = "private, no-cache";
        if (!context.Request.Headers.IfNoneMatch.ToString().Contains(served.Partial.ETag, StringComparison.Ordinal))
            return Fragment.Send(context, Views.ContentType, served.Partial.Fragment);
        context.Response.StatusCode = StatusCodes.Status304NotModified;
        return Task.CompletedTask;
    }
}
