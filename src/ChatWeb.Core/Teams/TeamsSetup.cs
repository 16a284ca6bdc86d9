using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Teams;

internal static class TeamsSetup
{
    public static IServiceCollection AddTeams(this IServiceCollection services) => services
        .AddSingleton<TeamDirectory>()
        .AddSingleton<TeamEditor>()
        .AddTables(
            new("teams", CopiedTo.Backup),
            TableRules.Personal("team_members", RowRule.MoveUnlessPresent("person_id", "team_id")),
            new("team_mentions", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") });
}
