using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Auditing;

internal static class AuditingSetup
{
    public static IServiceCollection AddAuditing(this IServiceCollection services) => services
        .AddSingleton<AuditLog>()
        .AddTables(
            new TableRules("audit", CopiedTo.Backup) { OnPersonErased = RowRule.HandledBy(nameof(AuditWriter.RemovePersonalData)) });
}
