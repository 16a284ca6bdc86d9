using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>Moves a member's read mark.</summary>
[InBackground]
[OpenToRead]
internal sealed class ReadModel(ReadMarks marks) : SitePage
{
    /// <summary>Without script, this is fetched as an image.</summary>
    public Task<IActionResult> OnGet(long? thread)
    {
        Gate.RefuseCrossSite(Request);
        return OnPost(thread);
    }

    public async Task<IActionResult> OnPost(long? thread)
    {
        var (through, shownFrom) = (Stamp.Parse(Request.Query["through"], "through"), Request.Stamp("from") ?? default);
        await (thread is { } root
            ? marks.ReadThread(Me.Id, Visit.Chat, new(root), through, shownFrom)
            : marks.Read(Me.Id, Visit.Chat, through, shownFrom));
        return new NoContentResult();
    }
}
