using System.CommandLine;
using System.Net.Sockets;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

internal static class Serve
{
    public const string DefaultUrl = "http://localhost:5000";

    public static Command Configure(Command command, OpenSite open)
    {
        var urls = new Option<string?>("--urls") { Description = $"Where to listen [default: {DefaultUrl}]", HelpName = "URL" };
        var demo = new Option<bool>("--demo") { Description = "Fill an empty installation with a few chats, and print sign-ins" };
        command.Add(urls);
        command.Add(demo);
        return command.Runs(
            open,
            (site, parsed, cancel) => Run(site, parsed.GetValue(demo), cancel),
            parsed => parsed.GetValue(urls) is { } chosen ? [$"--urls={chosen}"] : []);
    }

    private static async Task Run(Site site, bool demo, CancellationToken cancel)
    {
        if (site.Servers.Redis is null)
        {
            Console.WriteLine(
                "Redis is not installed or configured, so ChatWeb runs without it. Pages stay right, but only this node caches them.");
        }

        if (demo)
            Console.WriteLine(await ActivatorUtilities.CreateInstance<Demo>(site.App.Services).Fill());

        try
        {
            await site.App.StartAsync(cancel);
        }
        catch (Exception error)
            when (error is FormatException or InvalidOperationException or SocketException or ArgumentException or IOException)
        {
            // The background services have started. Unless they are stopped, the host logs their exit as a crash.
            await site.App.StopAsync(CancellationToken.None);
            throw Refusal.Invalid(
                $"Cannot listen on '{site.App.Configuration["urls"] ?? DefaultUrl}': {error.Message} " +
                "Give --urls a free address, such as http://localhost:5001.");
        }

        // A quiet node would hold the garbage of starting up until its first collection.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        site.Get<PublicUrl>().Listening = site.Url;
        var url = site.Get<PublicUrl>().Setting ?? site.Url;
        if (await site.Get<AccountLinks>().Setup() is { } secret)
            Console.WriteLine($"Create the admin with this one-time link: {url}/welcome/{secret}");
        Console.WriteLine($"ChatWeb is running at {site.Url}/");
        await site.App.WaitForShutdownAsync(cancel);
    }
}
