using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Maintenance;

internal static class MaintenanceSetup
{
    public static IServiceCollection AddMaintenance(this IServiceCollection services) => services
        .AddSingleton<Cleanup>();
}
