using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>Moves a member's read mark.</summary>
[InBackground]
internal sealed class ReadModel(ReadMarks marks) : SitePage
{
    /// <summary>Without script, this is fetched as an image.</summary>
    public Task<IActionResult> OnGet()
    {
        Gate.RefuseCrossSite(Request);
        return OnPost();
    }

    public async Task<IActionResult> OnPost()
    {
        await marks.Read(Me.Id, Visit.Chat, Stamp.Parse(Request.Query["through"], "through"));
        return new NoContentResult();
    }
}
