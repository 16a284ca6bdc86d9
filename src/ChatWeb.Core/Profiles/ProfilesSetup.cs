using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Profiles;

internal static class ProfilesSetup
{
    public static IServiceCollection AddProfiles(this IServiceCollection services) => services
        .AddSingleton<ProfileDirectory>()
        .AddSingleton<ProfileEditor>()
        .AddTables(new TableRules("profiles", CopiedTo.BackupAndExport)
        {
            OnPersonErased = RowRule.Delete("person_id"),
            OnPeopleMerged = RowRule.MoveUnlessPresent("person_id").After("""
                update profiles staying
                set title = coalesce(nullif(staying.title, ''), going.title), picture = coalesce(staying.picture, going.picture)
                from profiles going where staying.person_id = @into and going.person_id = @from
                """),
        });
}
