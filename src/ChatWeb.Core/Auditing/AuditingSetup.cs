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
            OnGroupDeleted = RowRule.Run(groups => $"""
                update audit set variant = '{AuditSentences.Erased}', args = '{"{}"}', detail = ''
                where deed = '{AuditAction.Renamed}' and chat_id in ({groups})
                """),
            OnChatsMerged = RowRule.Keep("It shows no direct chat by name."),
        });
}
