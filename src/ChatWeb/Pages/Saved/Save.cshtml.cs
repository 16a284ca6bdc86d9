using ChatWeb.Core.Messages;
using ChatWeb.Core.Saved;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Saved;

internal sealed class SaveModel(SavedMessages saved, Timeline timeline) : MessagePage
{
    public bool IsSaved { get; private set; }

    public async Task OnGet() => IsSaved = await saved.Find(Me.Id, Id) is not null;

    public async Task<IActionResult> OnPost(bool on)
    {
        var message = await timeline.Get(Current.Chat, Id);
        await (on ? saved.Save(Me.Id, message) : saved.Remove(Me.Id, message));
        return IsFromOpenChat ? new NoContentResult() : SeeOther("/saved");
    }
}
