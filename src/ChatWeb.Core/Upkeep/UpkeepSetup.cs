using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Upkeep;

internal static class UpkeepSetup
{
    public static IServiceCollection AddUpkeep(this IServiceCollection services) => services
        .AddSingleton<BackupWriter>()
        .AddSingleton<PersonEraser>()
        .AddSingleton<PersonOffboarding>()
        .AddSingleton<BackupRestorer>()
        .AddSingleton<SettingsFile>()
        .AddSingleton<Cleanup>();
}
