using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class EditModel(Editing editing, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        var before = (await timeline.Get(Visit.Chat, Id)).ReadForEditing();
        var (content, format) = before.After(TypedText.Message(Request.Field("content"), mayBeEmpty: true));
        await editing.Edit(Me, Visit.Chat, Id, content, format);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
