using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Files;

[AllowNonMemberReads]
internal sealed class DownloadModel(Timeline timeline, Downloads downloads) : MessagePage
{
    public async Task<IActionResult> OnGet(int n) =>
        await Respond(await downloads.File(HttpContext, (await timeline.Get(Current.Chat, Id)).FileAt(n)));
}
