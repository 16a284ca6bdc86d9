using ChatWeb.Access;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

internal sealed class CallModel(CallLinks calls, MessageSender messageSender) : WritingDialog
{
    [RouteKind(RouteKind.Message)]
    public async Task<IActionResult> OnPost()
    {
        await messageSender.Send((await calls.NewCall())(NewDraft(content: null)));
        return Close();
    }
}
