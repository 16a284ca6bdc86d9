using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[OpenToRead]
internal sealed class FileModel(Timeline timeline, Downloads downloads) : MessagePage
{
    public async Task<IActionResult> OnGet(int n) =>
        await Answer(await downloads.File(HttpContext, (await timeline.Get(Visit.Chat, Id)).FileAt(n)));
}
