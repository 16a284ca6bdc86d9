using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.CatchUp;

internal sealed class CatchUpModel(RunLists lists) : SitePage
{
    public RunList Runs { get; private set; } = null!;

    public async Task<IActionResult> OnGet()
    {
        if (await lists.Load(Request, "/unread") is not { } runs)
            return new NoContentResult();
        Runs = runs;
        return Runs.LastingUrl(Request) is { } url ? SeeOther(url) : Page();
    }
}
