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
        var temporary = new Option<bool>("--temporary") { Description = "Run an empty site that is removed when it stops, as for tests" };
        command.Add(urls);
        command.Add(demo);
        command.Add(temporary);
        command.SetAction(async (parsed, cancel) =>
        {
            var (data, isTemporary) = (parsed.GetValue(CommandLine.Data), parsed.GetValue(temporary));
            // The web server picks a free port only for an IP address.
            string[] settings = (parsed.GetValue(urls) ?? (isTemporary ? TemporarySite.DefaultUrl : null)) is { } chosen
                ? [.. CommandLine.Settings, $"--urls={chosen.Replace("//localhost:0", "//127.0.0.1:0")}"]
                : CommandLine.Settings;
            if (isTemporary && data is not null)
                throw Refusal.Invalid("--temporary makes its own data folder, so it takes no --data.");
            if (isTemporary)
            {
                await TemporarySite.Run(open, [.. settings, CommandLine.LogToStandardError], parsed.GetValue(demo), cancel);
                return;
            }

            await using var site = await open(data, settings);
            await Run(site, parsed.GetValue(demo), cancel);
        });
        return command;
    }

    public static async Task Start(Site site, CancellationToken cancel)
    {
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

        await Start(site, cancel);
        var url = site.Get<PublicUrl>().Setting ?? site.Url;
        if (await site.Get<AccountLinks>().Setup() is { } secret)
            Console.WriteLine($"Create the admin with this one-time link: {url}/welcome/{secret}");
        Console.WriteLine($"ChatWeb is running at {site.Url}/");
        await site.App.WaitForShutdownAsync(cancel);
    }
}
