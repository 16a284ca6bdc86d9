using ChatWeb.Core.Inbox;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Inbox;

internal sealed class ReadAllModel(ChatListPreferences listPreferences) : SitePage
{
    public async Task<IActionResult> OnPost()
    {
        await listPreferences.ReadAll(Me.Id);
        return Request.IsHtmx() ? new NoContentResult() : SeeOther("/");
    }
}
