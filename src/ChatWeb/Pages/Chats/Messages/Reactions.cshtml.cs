using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class ReactionsModel(Editing editing, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        await editing.React(Me, Visit.Chat, Id, Request.Field("emoji"), bool.TryParse(Request.Field("on"), out var on) ? on : null);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
