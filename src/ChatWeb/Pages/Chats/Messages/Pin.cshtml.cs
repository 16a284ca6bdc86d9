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
        await pins.Set(Me, Visit.Chat, Id, on);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
