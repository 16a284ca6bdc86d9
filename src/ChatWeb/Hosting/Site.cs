using ChatWeb.Core.Data;
using ChatWeb.Core.LocalServers;

namespace ChatWeb.Hosting;

/// <param name="settings">Each as <c>--Name=value</c>.</param>
internal delegate Task<Site> OpenSite(string? dataFolder, string[] settings);

/// <summary>One node, with its servers up and its database migrated. Commands use it without starting it.</summary>
/// <param name="flush">Sends pending events and evictions.</param>
internal sealed class Site(WebApplication app, Servers servers, LockMonitor waits, Func<Task> flush) : IAsyncDisposable
{
    public WebApplication App => app;

    public Servers Servers => servers;

    /// <summary>Where this node listens, once it has started.</summary>
    public string Url => app.Urls.First().Replace("0.0.0.0", "localhost").Replace("[::]", "localhost") + Get<BasePath>();

    public T Get<T>() where T : notnull => app.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        waits.Dispose();
        await flush();
        await app.DisposeAsync();
        await servers.DisposeAsync();
    }
}
