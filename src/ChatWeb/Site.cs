using ChatWeb.Api;
using ChatWeb.Caching;
using ChatWeb.Core.Setup;
using ChatWeb.Core.Storage;
using ChatWeb.Live;
using ChatWeb.Operations;
using ChatWeb.Pages;
using ChatWeb.Web;

namespace ChatWeb;

/// <summary>One node, with its servers up and its database migrated. Commands use it without starting it.</summary>
internal sealed class Site(WebApplication app, Servers servers) : IAsyncDisposable
{
    public WebApplication App => app;

    public Servers Servers => servers;

    /// <param name="arguments">Settings, as <c>--Name=value</c>.</param>
    public static async Task<Site> Open(string? dataFolder, string[] arguments)
    {
        var data = new DataFolder(dataFolder);
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ApplicationName = nameof(ChatWeb), ContentRootPath = AppContext.BaseDirectory, Args = arguments });
        var settings = Settings.Read(builder.Configuration, data, arguments);
        var servers = await Servers.Open(data, settings.Postgres, settings.Redis);
        try
        {
            await Migrations.Apply(servers.Postgres);
            builder.Services.AddSingleton(settings).AddCore(servers.Postgres, settings.UploadsFolder, settings.Limits);
            builder.AddWeb().AddCaching(servers.Redis).AddLive().AddPages().AddApi().AddOperations();

            var app = builder.Build();
            await app.Services.GetRequiredService<RedisLink>().Connect();
            app.UseWeb();
            app.MapPages().MapLive().MapApi().MapOperations();

            await app.Services.GetRequiredService<Relay>().Listen();
            app.Services.GetRequiredService<Eviction>().Listen();
            return new(app, servers);
        }
        catch
        {
            await servers.DisposeAsync();
            throw;
        }
    }

    public T Get<T>() where T : notnull => app.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(Get<Relay>().Flush(), Get<Eviction>().Flush());
        await app.DisposeAsync();
        await servers.DisposeAsync();
    }
}
