using System.IO.Compression;
using ChatWeb.Core.Localization;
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

    private static Func<string, Stream> source = name => typeof(Assets).Assembly.GetManifestResourceStream(name)!;
    private static Dictionary<string, Asset> files = Load();

    public static Stream Open(string name) => source(name);

    /// <summary>For scripts/dev, which rebuilds them while the site runs.</summary>
    public static void ReadFrom(Func<string, Stream> open)
    {
        source = open;
        files = Load();
    }

    public static string TypeOf(string name) => Types[Path.GetExtension(name)];

    public static WebApplication MapAssets(this WebApplication app)
    {
        var assets = app.MapGroup("").AllowAnonymous();
        assets.MapGet("/assets/{build}/{name}", (HttpContext context, string build, string name) =>
            Send(context, name, build == BuildInfo.Id ? Forever : "no-cache"));

        // A service worker controls only the paths beside and below its own.
        assets.MapGet("/worker.js", context => Send(context, "worker.js", "no-cache"));

        var styles = assets.MapGroup("/assets/{build}");
        styles.MapGet("/people/{id:long}.css", (HttpContext context, long id, string? language) =>
            Styles(context, StyleTemplates.ForPerson(id, Languages.OrEnglish(language))));
        styles.MapGet("/chats/{id:long}.css", (HttpContext context, long id) => Styles(context, StyleTemplates.ForOpenChat(id)));
        styles.MapGet("/threads/{ids}.css", (HttpContext context, string ids) => Styles(context, StyleTemplates.ForUnreadThreads(ids)));
        styles.MapGet("/guests/{ids}.css", (HttpContext context, string ids) => Styles(context, StyleTemplates.ForGuest(ids)));

        assets.MapGet("/manifest.webmanifest", AppManifest.Of);
        return app;
    }

    private static Dictionary<string, Asset> Load()
    {
        var names = typeof(Assets).Assembly.GetManifestResourceNames();
        return names.Where(name => Types.ContainsKey(Path.GetExtension(name))).ToDictionary(name => name, name =>
        {
            var plain = Read(name);
            return new Asset(plain, new(() => names.Contains($"{name}.gz") ? Read($"{name}.gz") : Gzip(plain)));
        });
    }

    private static byte[] Read(string name)
    {
        using var reader = new BinaryReader(Open(name));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private static byte[] Gzip(byte[] plain)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.SmallestSize))
            gzip.Write(plain);
        return output.ToArray();
    }

    private static ContentHttpResult Styles(HttpContext context, string rules)
    {
        context.Response.Headers.CacheControl = Forever;
        return TypedResults.Text(rules, TypeOf("style.css"));
    }

    private static Task Send(HttpContext context, string name, string cacheControl)
    {
        var file = files.GetValueOrDefault(name) ?? throw Refusal.NotFound("There is no such asset.");
        var (headers, takesGzip) = (context.Response.Headers, DeflatedFragment.AcceptsGzip(context.Request));
        (headers.CacheControl, headers.Vary) = (cacheControl, "Accept-Encoding");
        if (takesGzip)
            headers.ContentEncoding = "gzip";
        return TypedResults.Bytes(takesGzip ? file.Gzipped.Value : file.Plain, TypeOf(name)).ExecuteAsync(context);
    }

    private sealed record Asset(byte[] Plain, Lazy<byte[]> Gzipped);
}
