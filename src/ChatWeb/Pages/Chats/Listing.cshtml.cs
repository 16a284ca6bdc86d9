using ChatWeb.Core.Chats;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>Where a chat stands in one's own list.</summary>
internal sealed class ListingModel(ChatListPreferences listPreferences, ChatDirectory directory) : SitePage
{
    public async Task<IActionResult> OnPostFavourite(bool on)
    {
        await listPreferences.SetFavourite(Me.Id, Visit.Chat, on);
        return StayInChat();
    }

    public async Task<IActionResult> OnPostRead()
    {
        await listPreferences.ReadAll(Me.Id, only: Visit.Chat);
        return StayInChat();
    }

    public async Task<IActionResult> OnPostHide()
    {
        await listPreferences.Hide(Me.Id, await directory.Get(Visit.Chat));
        return SeeOther("/");
    }

    private IActionResult StayInChat() => Request.IsHtmx() ? new NoContentResult() : SeeOther($"/chats/{Visit.Chat}");
}
