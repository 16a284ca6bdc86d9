using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class EditModel(Editing editing, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        var format = (await timeline.Get(Visit.Chat, Id)).ReadText().FormatOfEdits;
        await editing.Edit(Me, Visit.Chat, Id, Request.Field("content"), format);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
