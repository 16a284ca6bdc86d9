using ChatWeb.Access;
using ChatWeb.Core.Keeping;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class PinModel(PinnedMessages pins, Timeline timeline) : MessagePage
{
    [RouteKind(RouteKind.Edit)]
    public async Task<IActionResult> OnPost(bool on)
    {
        await pins.Set(Me, Current.Chat, Id, on);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
