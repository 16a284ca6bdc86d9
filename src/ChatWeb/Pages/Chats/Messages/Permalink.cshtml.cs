using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[AllowNonMemberReads]
internal sealed class PermalinkModel(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet() => await timeline.GetUnlessExpired(Current.Chat, Id) is { } message
        ? SeeOther($"/chats/{Current.Chat}{LocationOf(message)}")
        : throw Refusal.NotFound("This message is gone. Old messages of its chat have expired.");
}
