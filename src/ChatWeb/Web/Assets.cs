using ChatWeb.Core;
using ChatWeb.Hosting;

namespace ChatWeb.Web;

/// <summary>Scripts and styles. They are embedded, so they cannot go missing or differ from the code that links to them.</summary>
internal static class Assets
{
    private const string Forever = "public, max-age=31536000, immutable";

    private static readonly Dictionary<string, string> Types = new()
    {
        ["app.js"] = "text/javascript; charset=utf-8",
        ["worker.js"] = "text/javascript; charset=utf-8",
        ["style.css"] = "text/css; charset=utf-8",
        ["icon.svg"] = "image/svg+xml",
    };

    private static readonly Dictionary<string, Fragment> Files = Types.Keys.ToDictionary(name => name, name =>
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return Fragment.Of(reader.ReadToEnd());
    });

    public static WebApplication MapAssets(this WebApplication app)
    {
        var assets = app.MapGroup("").AllowAnonymous();
        assets.MapGet("/assets/{build}/{name}", (HttpContext context, string build, string name) =>
            Send(context, name, build == Build.Id ? Forever : "no-cache"));

        // A service worker controls only the paths beside and below its own.
        assets.MapGet("/worker.js", context => Send(context, "worker.js", "no-cache"));

        // Messages are the same bytes for everyone. These rules make them look different for one person.
        assets.MapGet("/assets/{build}/people/{id:long}.css", (HttpContext context, long id) =>
        {
            context.Response.Headers.CacheControl = Forever;
            return TypedResults.Text($$"""
                .message[data-sender="{{id}}"] { --author: var(--accent); }
                .message[data-mentions~="{{id}}"] { --message-tint: var(--mention-soft); --message-edge: var(--mention); }
                .mention[data-person="{{id}}"] { background: var(--mention-mark); color: var(--text); }
                .reaction[data-people~="{{id}}"] { --reaction-fill: var(--accent-soft); --reaction-edge: var(--accent); }
                """, Types["style.css"]);
        });

        assets.MapGet("/manifest.webmanifest", (Root root) => TypedResults.Json(
            new
            {
                name = "ChatWeb",
                start_url = $"{root}/",
                scope = $"{root}/",
                display = "standalone",
                theme_color = "#2f5fd0",
                background_color = "#ffffff",
                icons = new[] { new { src = root.Asset("icon.svg"), sizes = "any", type = Types["icon.svg"] } },
            },
            contentType: "application/manifest+json"));
        return app;
    }

    private static Task Send(HttpContext context, string name, string cacheControl)
    {
        var file = Files.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such asset.");
        context.Response.Headers.CacheControl = cacheControl;
        return Fragment.Send(context, Types[name], file);
    }
}
