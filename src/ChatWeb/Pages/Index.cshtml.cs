using ChatWeb.Pages.CatchUp;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages;

/// <summary>Home is the catch-up page while something waits.</summary>
internal sealed class HomeModel(RunLists lists) : SitePage
{
    public RunList? Runs { get; private set; }

    public async Task<IActionResult> OnGet()
    {
        Runs = await lists.Load(Request, "/") is { Items: not [] } runs ? runs : null;
        // A home page that is on the screen already asks only whether to show something else.
        return Runs is null && Request.IsHtmx() && Request.Headers["HX-Target"] is [not "main#pane"] ? new NoContentResult() : Page();
    }
}
