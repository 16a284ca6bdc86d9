using ChatWeb.Core.Emojis;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Emojis;

internal sealed class PictureModel(CustomEmojis emojis) : SitePage
{
    public async Task<IActionResult> OnGet(string emojiName, bool still) => await Respond(
        Downloads.Small(HttpContext, await emojis.Picture(emojiName, still) ?? throw Refusal.NotFound("There is no such emoji.")));
}
