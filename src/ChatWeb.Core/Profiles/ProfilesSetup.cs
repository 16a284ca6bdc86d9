using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Profiles;

internal static class ProfilesSetup
{
    public static IServiceCollection AddProfiles(this IServiceCollection services) => services
        .AddSingleton<ProfileDirectory>()
        .AddSingleton<ProfileEditor>()
        .AddTables(
            new TableRules("profiles", CopiedTo.BackupAndExport) { OnPersonErased = RowRule.Delete("person_id") });
}
