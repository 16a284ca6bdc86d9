using ChatWeb.Benchmarks.Tools;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Benchmarks;

/// <summary>
/// ASP.NET Core's output cache middleware in front of a node whose own cache is off: in memory, with no gate, and with a
/// key that changes only when the page does. It can keep nothing smaller than a whole page. A miss also pays for one hop.
/// </summary>
internal static class WholePages
{
    public const string Command = "whole-pages";

    public static ChildProcess Start(string siteUrl) => BareServer.Start(Command, siteUrl);

    public static async Task Serve(string siteUrl)
    {
        // A message changes the chat list in every page of its team.
        var versions = new long[Reads.Teams];
        static int TeamOf(HttpContext context) => int.Parse(context.Request.Path.Value.Split('/')[2]) % Reads.Teams;

        var builder = BareServer.Builder();
        builder.Services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy
            .SetVaryByHeader("Cookie", "Accept-Encoding")
            .VaryByValue(context => new("version", $"{Interlocked.Read(ref versions[TeamOf(context)])}"))));
        var (app, site) = (builder.Build(), new HttpClient(new SocketsHttpHandler { UseCookies = false }));
        app.UseOutputCache();
        app.Run(async context =>
        {
            var (request, isWrite) = (context.Request, HttpMethods.IsPost(context.Request.Method));
            using var asked = new HttpRequestMessage(new(request.Method), siteUrl + request.Path);
            asked.Content = isWrite ? Client.Form(("content", (await request.ReadFormAsync())["content"])) : null;
            foreach (var header in request.Headers.Where(header => header.Key is "Cookie" or "Accept-Encoding" or "HX-Request"))
                asked.Headers.TryAddWithoutValidation(header.Key, $"{header.Value}");
            using var answer = await site.SendAsync(asked);
            if (isWrite)
                Interlocked.Increment(ref versions[TeamOf(context)]);

            (context.Response.StatusCode, context.Response.ContentLength) = ((int)answer.StatusCode, answer.Content.Headers.ContentLength);
            context.Response.Headers.ContentEncoding = answer.Content.Headers.ContentEncoding.ToArray();
            await answer.Content.CopyToAsync(context.Response.Body);
        });
        await BareServer.Serve(app);
    }
}
