using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Which messages of a chat or a thread a URL asks for. With no stamp, it is the latest.</summary>
/// <param name="Unread">Asks for the latest if they hold this first unread message, and else for those around it.</param>
internal readonly record struct WindowQuery(
    Stamp? Around = null, Stamp? Since = null, Stamp? Before = null, MessageId? Thread = null, Stamp? Unread = null)
{
    /// <summary>Whether the result can be cached for all members.</summary>
    public bool IsShared => Around is null && Since is null && Thread is null && Unread is null;

    public static WindowQuery Of(HttpRequest request) => request.QueryString.HasValue
        ? new(
            request.Stamp("around"), request.Stamp("since"), request.Stamp("before"),
            RequestExtensions.MessageId(request.Query["thread"], "thread"), request.Stamp("unread"))
        : default;

    public async Task<MessageWindow> Read(PageTimeline pageTimeline, Chat chat) => this switch
    {
        { Around: { } around } => await pageTimeline.Around(chat, around, Thread) with { Linked = around },
        { Since: { } since } => await pageTimeline.Since(chat, since, Thread),
        { Unread: { } first } => await Holding(pageTimeline, chat, first) with { FirstUnread = first },
        _ => await pageTimeline.Before(chat, Before ?? Stamp.Last, Thread),
    };

    private async Task<MessageWindow> Holding(PageTimeline pageTimeline, Chat chat, Stamp stamp) =>
        await pageTimeline.Before(chat, Stamp.Last, Thread) is var latest
            && (!latest.HasOlder || latest.Messages.Any(each => each.Created <= stamp))
            ? latest
            : await pageTimeline.Around(chat, stamp, Thread);
}
