using ChatWeb.Access;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[AllowNonMemberReads]
internal sealed class PermalinkModel(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet() => SeeOther($"/chats/{Current.Chat}{LocationOf(await timeline.Get(Current.Chat, Id))}");
}
