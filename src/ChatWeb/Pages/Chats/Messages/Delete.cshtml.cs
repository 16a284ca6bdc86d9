using ChatWeb.Access;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class DeleteModel(Editing editing, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        await editing.Delete(Me, Visit.Chat, Id);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
