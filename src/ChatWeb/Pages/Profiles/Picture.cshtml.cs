using ChatWeb.Core.Profiles;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Profiles;

/// <summary>Every avatar has this over its initial. For a person with no picture it is clear, so the initial shows.</summary>
internal sealed class PictureModel(ProfileDirectory profiles) : SitePage
{
    private static readonly byte[] Clear = """<svg xmlns="http://www.w3.org/2000/svg"/>"""u8.ToArray();

    public async Task<IActionResult> OnGet() => await Respond(await profiles.Picture(new(RouteNumber("personId")), Me) is { } picture
        ? Downloads.Small(HttpContext, picture)
        : Downloads.Small(HttpContext, Clear, "image/svg+xml"));
}
