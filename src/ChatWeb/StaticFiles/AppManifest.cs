using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Hosting;

namespace ChatWeb.StaticFiles;

/// <summary>What a browser needs to install the site as an app.</summary>
internal static class AppManifest
{
    /// <param name="language">A browser asks without its cookies, so the page's link names it.</param>
    public static async Task<IResult> Of(BasePath basePath, Database database, string? language)
    {
        var readers = Languages.OrEnglish(language);
        object Icon(string name, string sizes, string purpose = "any") =>
            new { src = basePath.Asset(name), sizes, type = Assets.TypeOf(name), purpose };

        return TypedResults.Json(
            new
            {
                name = (await Installation.Read(database)).Name,
                description = Phrase.Of("Your team's chat").In(readers),
                lang = readers.Tag,
                dir = readers.Direction,
                start_url = $"{basePath}/",
                scope = $"{basePath}/",
                display = "standalone",
                theme_color = "#2f5fd0",
                background_color = "#ffffff",
                icons = new[]
                {
                    Icon("icon.svg", "any"), Icon("icon-192.png", "192x192"), Icon("icon-512.png", "512x512"),
                    Icon("icon-full.png", "512x512", "maskable"),
                },
            },
            contentType: "application/manifest+json");
    }
}
