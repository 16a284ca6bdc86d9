using System.Diagnostics;
using System.Reflection.Metadata;
using ChatWeb.Caching;
using ChatWeb.Core.Concurrency;
using ChatWeb.Hosting;
using ChatWeb.Live;
using ChatWeb.StaticFiles;

[assembly: MetadataUpdateHandler(typeof(ChatWeb.Startup.DevReload))]

namespace ChatWeb.Startup;

/// <summary>
/// For scripts/dev. Each change gets a new build id, as an upgrade does. That outdates what Redis and browsers hold, and makes open
/// pages reload.
/// </summary>
internal sealed class DevReload(string repository, StreamConnections streams, MemoryTier memory) : BackgroundService
{
    private static readonly TimeSpan EditorSaveTime = TimeSpan.FromMilliseconds(100);

    private static DevReload? running;

    /// <summary>Only a debug build ever runs npm, whatever its environment says.</summary>
    [Conditional("DEBUG")]
    public static void AddTo(IServiceCollection services)
    {
        if (Environment.GetEnvironmentVariable("CHATWEB_DEV_REPOSITORY") is { Length: > 0 } repository)
            services.AddHostedService(provider => running = ActivatorUtilities.CreateInstance<DevReload>(provider, repository));
    }

    /// <summary>The runtime calls this once dotnet watch has applied a change to a view or to code.</summary>
    public static void UpdateApplication(Type[]? changed) => running?.Reload();

    public void Reload()
    {
        BuildInfo.Renew();
        // Its keys leave out the build, which otherwise lasts as long as the process.
        memory.Clear();
        Array.ForEach(streams.All(), stream => stream.Close());
        Console.WriteLine("Reloading open pages.");
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var changed = new AsyncSignal();
        using var watcher = new FileSystemWatcher(Path.Combine(repository, "wwwroot")) { IncludeSubdirectories = true };
        watcher.Changed += (_, _) => changed.Set();
        watcher.Renamed += (_, _) => changed.Set();
        watcher.EnableRaisingEvents = true;

        while (await changed.Wait(Timeout.InfiniteTimeSpan, stoppingToken))
        {
            await Task.Delay(EditorSaveTime, stoppingToken);
            await changed.Wait(TimeSpan.Zero, stoppingToken);
            using var npm = Process.Start(new ProcessStartInfo("npm", "run --silent build") { WorkingDirectory = repository })!;
            await npm.WaitForExitAsync(stoppingToken);
            if (npm.ExitCode != 0)
                continue;

            Assets.ReadFrom(name => ((string[])["artifacts/web/assets", "wwwroot/icons", "wwwroot/css/templates"])
                .Select(folder => Path.Combine(repository, folder, name.Replace(".template", "")))
                .Where(File.Exists).Select(File.OpenRead).First());
            Reload();
        }
    }
}
