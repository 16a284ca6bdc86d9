using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Details;

[AllowNonMemberReads]
internal sealed class GroupPictureModel(ChatDirectory directory) : SitePage
{
    public async Task<IActionResult> OnGet() => await Respond(
        Downloads.Small(HttpContext, await directory.Picture(Current.Chat) ?? throw Refusal.NotFound("This chat has no picture.")));
}
