using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>Kestrel with nothing on it, in a process of its own, for a baseline to build on.</summary>
internal static class BareServer
{
    public static ChildProcess Start(params string[] command) =>
        new(ChildProcess.Dotnet, [typeof(BareServer).Assembly.Location, .. command]);

    public static WebApplicationBuilder Builder()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        return builder;
    }

    public static async Task Serve(WebApplication app)
    {
        await app.StartAsync();
        Console.WriteLine($"running at {app.Urls.Single()}/");
        await app.WaitForShutdownAsync();
    }
}
