using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Web;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Which run of a chat's or a thread's messages an address asks for. With no stamp, it is the latest.</summary>
/// <param name="Unread">Asks for the latest if they hold this first unread message, and else for those around it.</param>
internal readonly record struct WindowQuery(
    Stamp? Around = null, Stamp? Since = null, Stamp? Before = null, MessageId? Thread = null, Stamp? Unread = null)
{
    /// <summary>Each reader of the others starts from a place of their own.</summary>
    public bool IsShared => Around is null && Since is null && Thread is null && Unread is null;

    public static WindowQuery Of(HttpRequest request) => request.QueryString.HasValue
        ? new(
            request.Stamp("around"), request.Stamp("since"), request.Stamp("before"),
            Requests.MessageId(request.Query["thread"], "thread"), request.Stamp("unread"))
        : default;

    public async Task<Window> Read(Transcript transcript, Chat chat) => this switch
    {
        { Around: { } around } => await transcript.Around(chat, around, Thread) with { Linked = around },
        { Since: { } since } => await transcript.Since(chat, since, Thread),
        { Unread: { } first } => await Holding(transcript, chat, first) with { FirstUnread = first },
        _ => await transcript.Before(chat, Before ?? Stamp.Last, Thread),
    };

    private async Task<Window> Holding(Transcript transcript, Chat chat, Stamp stamp) =>
        await transcript.Before(chat, Stamp.Last, Thread) is var latest && (!latest.HasOlder || latest.Messages.Any(each => each.Created <= stamp))
            ? latest
            : await transcript.Around(chat, stamp, Thread);
}
