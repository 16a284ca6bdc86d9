using Microsoft.AspNetCore.Builder;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>The baseline for reads: Kestrel with no routing or middleware, answering /N with N bytes.</summary>
internal static class ConstantBytes
{
    public const string Command = "constant-bytes";

    public static ChildProcess Start() => BareServer.Start(Command);

    public static async Task Serve()
    {
        var (app, bytes) = (BareServer.Builder().Build(), new byte[1 << 20]);
        app.Run(async context =>
        {
            var size = int.Parse(context.Request.Path.Value.AsSpan(1));
            (context.Response.ContentType, context.Response.ContentLength) = ("text/html; charset=utf-8", size);
            await context.Response.BodyWriter.WriteAsync(bytes.AsMemory(0, size));
        });
        await BareServer.Serve(app);
    }
}
