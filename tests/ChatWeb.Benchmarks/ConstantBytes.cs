using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace ChatWeb.Benchmarks;

/// <summary>The baseline for reads: Kestrel with no routing or middleware, answering /N with N bytes.</summary>
internal static class ConstantBytes
{
    public const string Command = "constant-bytes";

    public static Child Start() => new(Child.Dotnet, [typeof(ConstantBytes).Assembly.Location, Command]);

    public static async Task Serve()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var (app, bytes) = (builder.Build(), new byte[1 << 20]);
        app.Run(async context =>
        {
            var size = int.Parse(context.Request.Path.Value.AsSpan(1));
            (context.Response.ContentType, context.Response.ContentLength) = ("text/html; charset=utf-8", size);
            await context.Response.BodyWriter.WriteAsync(bytes.AsMemory(0, size));
        });
        await app.StartAsync();
        Console.WriteLine($"running at {app.Urls.Single()}/");
        await app.WaitForShutdownAsync();
    }
}
