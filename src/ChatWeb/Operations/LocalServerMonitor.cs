using System.ComponentModel;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Operations;

/// <summary>Starts the private PostgreSQL and Redis again when they die.</summary>
internal sealed class LocalServerMonitor(Servers servers, ILogger<LocalServerMonitor> log)
{
    private readonly HashSet<ILocalServer> failing = [];

    public async Task Check()
    {
        foreach (var server in servers.Local)
        {
            try
            {
                if (await servers.RestartIfStopped(server))
                    log.LogWarning("The private {Server} had stopped, and was started again", server.Name);
                failing.Remove(server);
            }
            catch (Exception error) when (error is Refusal or IOException or Win32Exception)
            {
                if (failing.Add(server))
                    log.LogWarning("The private {Server} is down, and will be tried again. {Reason}", server.Name, error.Message);
            }
        }
    }
}
