using ChatWeb.Access;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[OpenToRead]
internal sealed class PermalinkModel(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet() => SeeOther($"/chats/{Visit.Chat}{PlaceOf(await timeline.Get(Visit.Chat, Id))}");
}
