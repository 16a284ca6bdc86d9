using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class UnreadModel(ReadMarks marks, FollowedThreads threads, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnPost()
    {
        var message = await timeline.Get(Current.Chat, Id);
        await (message.Placement == Placement.Thread
            ? threads.UnreadFrom(Me.Id, message)
            : marks.UnreadFrom(Me.Id, Current.Chat, message.Created));
        return IsFromOpenChat ? new NoContentResult() : SeeOther("/chats");
    }
}
