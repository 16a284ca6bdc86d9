using ChatWeb.Access;
using ChatWeb.Api;
using ChatWeb.Auth;
using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Data;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Core.Setup;
using ChatWeb.Hosting;
using ChatWeb.Http;
using ChatWeb.Live;
using ChatWeb.Mail;
using ChatWeb.Operations;
using ChatWeb.Pages;
using ChatWeb.SlackApi;
using ChatWeb.StaticFiles;
using ChatWeb.Status;
using ChatWeb.Workers;

namespace ChatWeb.Startup;

/// <summary>Puts a node together from its features.</summary>
internal static class SiteSetup
{
    /// <param name="arguments">Settings, as <c>--Name=value</c>.</param>
    public static async Task<Site> Open(string? dataFolder, string[] arguments)
    {
        var data = new DataFolder(dataFolder);

        // The full builder also loads IIS and QUIC, for about 3 MB.
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions { ApplicationName = nameof(ChatWeb), ContentRootPath = AppContext.BaseDirectory, Args = arguments });
        builder.WebHost.UseKestrelHttpsConfiguration();
        var settings = Settings.Read(builder.Configuration, data, arguments);
        var servers = await Servers.Open(data, settings.Postgres, settings.Redis, Console.Error.WriteLine);
        var waits = new LockMonitor(servers.Postgres, Console.Error.WriteLine);
        try
        {
            await Migrations.Apply(servers.Postgres, Console.Error.WriteLine);
            builder.Services.AddSingleton(settings).AddSingleton(data).AddSingleton(servers)
                .AddCore(
                    servers.Postgres, settings.Files, settings.Limits, settings.Notify, settings.Oidc.Rules, settings.Ldap,
                    settings.Backup);
            builder.AddHttp().AddAccess().AddCaching(servers.Redis).AddLive().AddWorkers().AddMail(settings).AddAuth()
                .AddSlackApi().AddStatusChecks().AddPages().AddApi().AddOperations();
            DevReload.AddTo(builder.Services);

            var app = builder.Build();
            // A CLI command never starts the app, so its lock waits are monitored until it exits.
            app.Lifetime.ApplicationStarted.Register(waits.Dispose);
            app.Lifetime.ApplicationStarted.Register(app.WarnOfSignInProblems);
            await app.Services.GetRequiredService<SearchIndexer>().CatchUp(new IndexingProgress().Report);
            // Made here, whatever the command, so that no backup lacks it.
            await VapidKey.Of(app.Services.GetRequiredService<SiteKeys>());
            await app.Services.GetRequiredService<RedisConnection>().Connect();
            app.UseRequestMetrics().UseHttp().UseAccess().UsePartialCache().UseCompression().UseMiddleware<LanguageMiddleware>();
            // Otherwise the framework inserts these first, where every cache hit would pay for them. AccessMiddleware does their work.
            app.UseAuthentication().UseAuthorization();
            app.MapAssets().MapPages().MapLive().MapApi().MapSlackApi().MapOperations();

            var (relay, evictor) = (app.Services.GetRequiredService<RedisEventRelay>(), app.Services.GetRequiredService<CacheEvictor>());
            await relay.Listen();
            evictor.Listen();
            return new(app, servers, waits, flush: () => Task.WhenAll(relay.Flush(), evictor.Flush()));
        }
        catch
        {
            waits.Dispose();
            await servers.DisposeAsync();
            throw;
        }
    }
}
