using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class DeleteModel(MessageEditor messageEditor, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        await messageEditor.Delete(Me, Current.Chat, Id);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
