using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Backup;

internal static class BackupSetup
{
    public static IServiceCollection AddBackup(this IServiceCollection services) => services
        .AddSingleton<BackupWriter>()
        .AddSingleton<BackupRestorer>()
        .AddSingleton<SettingsFile>();
}
