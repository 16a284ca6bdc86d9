using ChatWeb.Access;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Moderation;

/// <summary>A file of a reported message, for as long as the report waits.</summary>
[AdminsOnly]
internal sealed class ReportedFileModel(Reports reports, Downloads downloads) : SitePage
{
    public async Task<IActionResult> OnGet(int n)
    {
        var message = await reports.Find(new(RouteNumber("messageId")))
            ?? throw Refusal.NotFound("No report of this message is waiting.");
        return await Respond(await downloads.File(HttpContext, message.FileAt(n)));
    }
}
