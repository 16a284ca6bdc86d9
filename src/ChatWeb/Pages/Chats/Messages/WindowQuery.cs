using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Web;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Which run of a chat's messages an address asks for. With no stamp, it is the latest.</summary>
internal readonly record struct WindowQuery(Stamp? Around, Stamp? Since, Stamp? Before)
{
    /// <summary>Each reader of the others starts from a place of their own.</summary>
    public bool IsShared => Around is null && Since is null;

    public static WindowQuery Of(HttpRequest request) => new(request.Stamp("around"), request.Stamp("since"), request.Stamp("before"));

    public Task<Window> Read(Transcript transcript, Chat chat) => this switch
    {
        { Around: { } around } => transcript.Around(chat, around),
        { Since: { } since } => transcript.Since(chat, since),
        _ => transcript.Before(chat, Before ?? Stamp.Last),
    };
}
