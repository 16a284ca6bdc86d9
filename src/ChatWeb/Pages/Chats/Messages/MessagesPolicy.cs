using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Http;
using ChatWeb.Live;
using ChatWeb.Rendering;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>The latest messages and each older page are one entry for each language. An idle poll needs no page either.</summary>
internal sealed class MessagesPolicy(PartialCache cache, AccessCache access, PageRenderer pages, LiveMetrics metrics) : ICachePolicy
{
    public async ValueTask<bool> TryRespond(HttpContext context)
    {
        if (context.Request.Stamp("after") is { } after)
            return await TryRespondToPoll(context, after);
        if (WindowQuery.Of(context.Request) is not { IsShared: true } query)
            return false;

        await (await Get(RequestContext.Of(context), await access.Chat(context.Request), query.Before, zone: null))
            .Send(context);
        return true;
    }

    /// <param name="zone">Null for UTC.</param>
    public ValueTask<CacheResult> Get(RequestContext current, Chat chat, Stamp? before, TimeZoneInfo? zone)
    {
        var (isOlder, language) = (before <= chat.Head, current.Language);
        var (slot, version) = isOlder
            ? (new CacheSlot(PartialKind.History, chat.Id.Value, before!.Value, zone?.Id, language), chat.OlderPageVersion(before.Value))
            : (new CacheSlot(PartialKind.Messages, chat.Id.Value, Zone: zone?.Id, Language: language), chat.LatestPageVersion);
        return cache.Get(
            current.Installation,
            new(slot, current.Installation.Epoch, version.Value),
            () => Render(chat, isOlder ? QueryString.Create("before", $"{before}") : default, zone, language));
    }

    /// <summary>The first window for someone with unread messages. Everyone with the same read position shares it.</summary>
    public ValueTask<CacheResult> GetFromUnread(RequestContext current, Chat chat, Stamp first, TimeZoneInfo? zone) => cache.Get(
        current.Installation,
        new(new(PartialKind.Messages, chat.Id.Value, first, zone?.Id, current.Language), current.Installation.Epoch, chat.Head.Value),
        () => Render(chat, QueryString.Create("unread", $"{first}"), zone, current.Language));

    // The page gets no RequestContext, so its output cannot depend on who is reading.
    private Task<string> Render(Chat chat, QueryString query, TimeZoneInfo? zone, Language language) =>
        pages.Render<MessagesModel>(language, request =>
        {
            request.HttpContext.Features.Set(zone);
            request.RouteValues["chatId"] = $"{chat.Id}";
            request.QueryString = query;
        });

    private async ValueTask<bool> TryRespondToPoll(HttpContext context, Stamp after)
    {
        if (context.Request.Query.ContainsKey("before"))
            throw Refusal.Invalid("Give 'before' to page back or 'after' to follow changes, but not both.");

        metrics.Polled();
        if ((await access.Chat(RequestContext.Of(context).Chat, atLeast: after)).Head != after)
            return false;
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return true;
    }
}
