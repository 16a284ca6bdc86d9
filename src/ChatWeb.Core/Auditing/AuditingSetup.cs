using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Auditing;

internal static class AuditingSetup
{
    public static IServiceCollection AddAuditing(this IServiceCollection services) => services
        .AddSingleton<AuditLog>()
        .AddTables(new TableRules("audit", CopiedTo.Backup)
        {
            OnPersonErased = RowRule.HandledBy(nameof(AuditWriter.RemovePersonalData)),
            OnPeopleMerged = RowRule.Keep("It must still tell which account did what."),
            OnChatsMerged = RowRule.Keep("It shows no direct chat by name."),
        });
}
