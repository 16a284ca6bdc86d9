using System.Runtime.InteropServices;
using System.Text.Json;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Cli;

/// <summary>A site for end-to-end tests, which is removed when it stops.</summary>
internal static class TemporarySite
{
    public const string DefaultUrl = "http://127.0.0.1:0";

    // Through any of these, a test would reach a real site's data.
    private static readonly string[] OwnSettings =
        ["ConnectionStrings:Postgres", "ConnectionStrings:Redis", "Files:Folder", .. S3Setting.Names, "Backup:Folder"];

    public static async Task Run(OpenSite open, string[] settings, bool demo, CancellationToken cancel)
    {
        if (OwnSettings.FirstOrDefault(name => settings.Any(given => given.StartsWith($"--{name}=", StringComparison.OrdinalIgnoreCase)))
            is { } taken)
        {
            throw Refusal.Invalid($"--temporary has its own servers and folders, so it takes no {taken}.");
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            stop.Cancel();
        });
        try
        {
            await TemporaryFolder.RemoveAbandoned();
            await RunUntilStopped(open, settings, demo, stop.Token);
        }
        catch (Refusal) when (stop.IsCancellationRequested)
        {
            // Ctrl+C also reaches the programs that start PostgreSQL, which then fail.
            throw new OperationCanceledException(stop.Token);
        }
    }

    private static async Task RunUntilStopped(OpenSite open, string[] settings, bool demo, CancellationToken cancel)
    {
        using var folder = new TemporaryFolder();
        await using var site = await open(folder.Root, [.. settings, .. OwnSettings.Select(name => $"--{name}=")]);
        var signIns = demo ? await ActivatorUtilities.CreateInstance<Demo>(site.App.Services).Fill() : null;
        var admin = await site.Get<Onboarding>().Add(new NewPerson("admin", "Admin", PasswordHash: null, Role.Admin));
        var token = await site.Get<Credentials>().CreateToken(admin, "Tests", byCommand: true);

        await Serve.Start(site, cancel);
        Console.WriteLine(JsonSerializer.Serialize(new { url = site.Url, token, data = folder.Root }));
        if (signIns is not null)
            Console.WriteLine(signIns);
        await site.App.WaitForShutdownAsync(cancel);
    }
}
