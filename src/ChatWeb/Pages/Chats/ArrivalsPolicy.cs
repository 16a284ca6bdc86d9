using System.Collections.Concurrent;
using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Http;
using ChatWeb.Live;
using ChatWeb.Rendering;

namespace ChatWeb.Pages.Chats;

/// <summary>
/// Answers a frame that has nothing to tell as cheaply as an idle poll. A 204 would end its refreshing, so it gets an empty page.
/// </summary>
internal sealed class ArrivalsPolicy(
    AccessCache access, Timeline timeline, MemoryTier memory, PartialRenderer partials, LiveMetrics metrics, Settings settings)
    : ICachePolicy
{
    private const int BytesInEntry = 200;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private readonly string refreshSeconds = $"{Math.Ceiling(settings.Poll.TotalSeconds)}";
    private readonly ConcurrentDictionary<Language, DeflatedFragment> emptyPages = new();

    public async ValueTask<bool> TryRespond(HttpContext context)
    {
        var (query, current) = (context.Request.Query, RequestContext.Of(context));
        var (after, thread) = (Stamp.Parse(query["after"], "after"), RequestExtensions.MessageId(query["thread"], "thread"));
        context.Response.AllowInOwnFrame();
        metrics.Polled();
        var chat = await access.Chat(current.Chat);
        if (chat.Head > after && await Latest(new(current.Installation.Epoch, chat.Id, thread), chat) > after)
            return false;

        context.Response.Headers["Refresh"] = refreshSeconds;
        var language = current.Language;
        if (!emptyPages.TryGetValue(language, out var empty))
            emptyPages[language] = empty = DeflatedFragment.Of(await partials.Render("/Pages/Chats/_NoArrivals.cshtml", "", language));
        await DeflatedFragment.Send(context, empty);
        return true;
    }

    // An edit or a reaction moves the head too. That costs one query, for all readers.
    private async ValueTask<Stamp> Latest(Key key, Chat chat)
    {
        if (memory.Get<Entry>(key) is { } known && known.Head >= chat.Head)
            return known.Latest;
        var latest = await timeline.LastCreated(chat.Id, MessageFilter.Of(key.Thread));
        memory.Set(key, new Entry(chat.Head, latest), BytesInEntry, Lifetime);
        return latest;
    }

    private readonly record struct Key(long Epoch, ChatId Chat, MessageId? Thread);

    private sealed record Entry(Stamp Head, Stamp Latest);
}
