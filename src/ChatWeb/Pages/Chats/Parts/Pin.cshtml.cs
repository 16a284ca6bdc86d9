using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Parts;

internal sealed class PinModel(PinnedMessages pins, Timeline timeline) : MessagePage
{
    [RouteKind(RouteKind.Edit)]
    public async Task<IActionResult> OnPost(bool on)
    {
        await pins.Set(Me, Current.Chat, Id, on);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
