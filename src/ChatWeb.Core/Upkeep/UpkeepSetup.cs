using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Upkeep;

internal static class UpkeepSetup
{
    public static IServiceCollection AddUpkeep(this IServiceCollection services) => services
        .AddSingleton<Backups>()
        .AddSingleton<Erasure>()
        .AddSingleton<Offboarding>()
        .AddSingleton<Restoring>()
        .AddSingleton<SettingsFile>()
        .AddSingleton<Sweeping>();
}
