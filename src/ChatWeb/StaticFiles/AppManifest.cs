using ChatWeb.Core.Data;
using ChatWeb.Hosting;

namespace ChatWeb.StaticFiles;

/// <summary>What a browser needs to install the site as an app.</summary>
internal static class AppManifest
{
    public static async Task<IResult> Of(BasePath basePath, Database database)
    {
        object Icon(string name, string sizes, string purpose = "any") =>
            new { src = basePath.Asset(name), sizes, type = Assets.TypeOf(name), purpose };

        return TypedResults.Json(
            new
            {
                name = (await Installation.Read(database)).Name,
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
