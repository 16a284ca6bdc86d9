using ChatWeb.Core.Inbox;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Inbox;

internal sealed class FoldModel(ChatListLayouts layouts) : SitePage
{
    public async Task<IActionResult> OnPost(string? key, bool on)
    {
        await layouts.SetFolded(Me.Id, key, on);
        Response.Htmx(headers => headers.WithTrigger(RowMenuModel.ListChanged));
        return Request.IsHtmx() ? new NoContentResult() : SeeOther("/chats");
    }
}
