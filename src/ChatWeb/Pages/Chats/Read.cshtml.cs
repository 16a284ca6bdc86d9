using ChatWeb.Access;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>Marks a range of messages as read.</summary>
[BackgroundRequest]
[AllowNonMemberReads]
internal sealed class ReadModel(ReadMarks marks) : SitePage
{
    /// <summary>Without script, this is fetched as an image.</summary>
    [RouteKind(RouteKind.ReadMark)]
    public Task<IActionResult> OnGet(long? thread)
    {
        AccessMiddleware.RefuseCrossSite(Request);
        return OnPost(thread);
    }

    [RouteKind(RouteKind.ReadMark)]
    public async Task<IActionResult> OnPost(long? thread)
    {
        var range = new ReadRange(
            Request.Stamp("from") ?? default, Stamp.Parse(Request.Query["through"], "through"), Request.Stamp("cursor") ?? Stamp.Last);
        await (thread is { } root ? marks.ReadThread(Me.Id, Current.Chat, new(root), range) : marks.Read(Me.Id, Current.Chat, range));
        return new NoContentResult();
    }
}
