using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Web;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Which run of a chat's or a thread's messages an address asks for. With no stamp, it is the latest.</summary>
internal readonly record struct WindowQuery(Stamp? Around, Stamp? Since = null, Stamp? Before = null, MessageId? Thread = null)
{
    /// <summary>Each reader of the others starts from a place of their own.</summary>
    public bool IsShared => Around is null && Since is null && Thread is null;

    public static WindowQuery Of(HttpRequest request) => new(
        request.Stamp("around"), request.Stamp("since"), request.Stamp("before"),
        request.QueryString.HasValue ? Requests.MessageId(request.Query["thread"], "thread") : null);

    public Task<Window> Read(Transcript transcript, Chat chat) => this switch
    {
        { Around: { } around } => transcript.Around(chat, around, Thread),
        { Since: { } since } => transcript.Since(chat, since, Thread),
        _ => transcript.Before(chat, Before ?? Stamp.Last, Thread),
    };
}
