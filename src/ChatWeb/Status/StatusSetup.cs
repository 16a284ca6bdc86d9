using ChatWeb.Core.Status;
using ChatWeb.Hosting;

namespace ChatWeb.Status;

internal static class StatusSetup
{
    public static WebApplicationBuilder AddStatusChecks(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<SiteStatus>().AddSingleton<ServerChecks>().AddSingleton<StorageChecks>().AddSingleton<DeliveryChecks>()
            .AddSingleton<NodeHeartbeat>().AddHostedService(provider => provider.GetRequiredService<NodeHeartbeat>())
            .AddPeriodicTask<NodeHeartbeat>(NodeRegistry.Interval, heartbeat => heartbeat.Report());
        return builder;
    }
}
