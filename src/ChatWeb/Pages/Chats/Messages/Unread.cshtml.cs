using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class UnreadModel(ReadMarks marks, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        await marks.UnreadFrom(Me.Id, Visit.Chat, (await timeline.Get(Visit.Chat, Id)).Created);
        return IsFromOpenChat ? new NoContentResult() : SeeOther("/");
    }
}
