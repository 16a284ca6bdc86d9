using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[AllowNonMemberReads]
internal sealed class PermalinkModel(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet() => await timeline.HasExpired(Current.Chat, Id)
        ? throw Refusal.NotFound("This message is gone. Old messages of its chat have expired.")
        : SeeOther($"/chats/{Current.Chat}{LocationOf(await timeline.Get(Current.Chat, Id))}");
}
