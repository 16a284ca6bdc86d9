using System.IO.Compression;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Rendering;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.StaticFiles;

/// <summary>Scripts, styles, icons and the sound. Being embedded, they cannot go missing or differ from the code.</summary>
internal static class Assets
{
    private const string Forever = "public, max-age=31536000, immutable";

    private static readonly Dictionary<string, string> Types = new()
    {
        [".js"] = "text/javascript; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
        [".wav"] = "audio/wav",
    };

    private static readonly Dictionary<string, DeflatedFragment> Files = typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(name => Types.ContainsKey(Path.GetExtension(name))).ToDictionary(name => name, name =>
        {
            using var reader = new BinaryReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
            return DeflatedFragment.Of(reader.ReadBytes((int)reader.BaseStream.Length), CompressionLevel.SmallestSize);
        });

    public static string TypeOf(string name) => Types[Path.GetExtension(name)];

    public static WebApplication MapAssets(this WebApplication app)
    {
        var assets = app.MapGroup("").AllowAnonymous();
        assets.MapGet("/assets/{build}/{name}", (HttpContext context, string build, string name) =>
            Send(context, name, build == BuildInfo.Id ? Forever : "no-cache"));

        // A service worker controls only the paths beside and below its own.
        assets.MapGet("/worker.js", context => Send(context, "worker.js", "no-cache"));

        // Messages are the same bytes for everyone. These rules make them look different for one person.
        assets.MapGet("/assets/{build}/people/{id:long}.css", (HttpContext context, long id) => Styles(context, $$"""
            .message[data-sender="{{id}}"] { --author: var(--accent); --if-mine: block; }
            .message:not([data-sender="{{id}}"]):has(.audience),
            .message[data-mentions~="{{id}}"] { --message-tint: var(--mention-soft); --message-edge: var(--mention); }
            .mention[data-person="{{id}}"] { background: var(--mention-mark); color: var(--text); }
            .reaction:is(.mine, [data-people~="{{id}}"]) { --reaction-fill: var(--accent-soft); --reaction-edge: var(--accent); }
            """));

        // Nor does the chat list know which chat is open. Script marks that one, and without script these rules do.
        assets.MapGet("/assets/{build}/chats/{id:long}.css", (HttpContext context, long id) => Styles(context, $$"""
            .row[data-chat="{{id}}"] { background: var(--accent-soft); }
            .app:has(.favourite[data-chat="{{id}}"]) .if-plain, .app:not(:has(.favourite[data-chat="{{id}}"])) .if-favourite {
              display: none;
            }
            """));

        // The same goes for the threads that have new replies.
        assets.MapGet("/assets/{build}/threads/{ids}.css", (HttpContext context, string ids) => Styles(context, string.Concat(
            Numbers(ids).Select(id => $"#m{id} {{ --if-unread: inline; }}\n"))));

        // A guest can open only their own chats. A link to any other is hidden, from the keyboard too, and its text stays.
        assets.MapGet("/assets/{build}/guests/{ids}.css", (HttpContext context, string ids) => Styles(context, $$"""
            .mention.group{{string.Concat(Numbers(ids).Select(id => $":not([href$='/{id}'])"))}} {
              visibility: hidden; pointer-events: none; padding: 0; color: inherit; font-weight: inherit; --text-visibility: visible;
            }
            .mention.group > * { visibility: var(--text-visibility); }
            """));

        assets.MapGet("/manifest.webmanifest", AppManifest.Of);
        return app;
    }

    private static IEnumerable<string> Numbers(string ids) => ids.Split('-').Where(id => id.All(char.IsAsciiDigit));

    private static ContentHttpResult Styles(HttpContext context, string rules)
    {
        context.Response.Headers.CacheControl = Forever;
        return TypedResults.Text(rules, TypeOf("style.css"));
    }

    private static Task Send(HttpContext context, string name, string cacheControl)
    {
        var file = Files.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such asset.");
        context.Response.Headers.CacheControl = cacheControl;
        return DeflatedFragment.Send(context, TypeOf(name), file);
    }
}
