using ChatWeb.Core.Chats;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Inbox;

internal sealed class ReadAllModel(Arranging arranging) : SitePage
{
    public async Task<IActionResult> OnPost()
    {
        await arranging.ReadAll(Me.Id);
        return Request.IsHtmx() ? new NoContentResult() : SeeOther("/");
    }
}
