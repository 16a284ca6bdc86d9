using ChatWeb.Core.Chats;
using ChatWeb.Core.Inbox;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>Favourites, hiding and "mark as read" for one chat.</summary>
internal sealed class ListPreferencesModel(ChatListPreferences listPreferences, ChatDirectory directory) : SitePage
{
    public async Task<IActionResult> OnPostFavourite(bool on)
    {
        await listPreferences.SetFavourite(Me.Id, Current.Chat, on);
        return StayInChat();
    }

    public async Task<IActionResult> OnPostRead()
    {
        await listPreferences.ReadAll(Me.Id, only: Current.Chat);
        return StayInChat();
    }

    public async Task<IActionResult> OnPostHide()
    {
        await listPreferences.Hide(Me.Id, await directory.Get(Current.Chat));
        return SeeOther("/");
    }

    private IActionResult StayInChat() => Request.IsHtmx() ? new NoContentResult() : SeeOther($"/chats/{Current.Chat}");
}
