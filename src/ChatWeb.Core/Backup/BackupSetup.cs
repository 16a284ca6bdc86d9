using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Backup;

internal static class BackupSetup
{
    public static IServiceCollection AddBackup(this IServiceCollection services, BackupSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<BackupScheduler>()
        .AddSingleton<BackupWriter>()
        .AddSingleton<BackupRestorer>()
        .AddSingleton<SettingsFile>()
        .AddTables(new TableRules("backup_state", CopiedTo.Nothing));
}
