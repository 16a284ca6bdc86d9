using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[AllowNonMemberReads]
internal sealed class ThumbnailModel(Timeline timeline, Downloads downloads) : MessagePage
{
    public async Task<IActionResult> OnGet(int n) =>
        await Respond(await downloads.Thumbnail(HttpContext, (await timeline.Get(Current.Chat, Id)).FileAt(n)));
}
