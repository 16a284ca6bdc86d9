using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Moderation;

internal static class ModerationSetup
{
    public static IServiceCollection AddModeration(this IServiceCollection services) => services
        .AddSingleton<Reports>()
        .AddSingleton<BulkDeleter>()
        .AddTables(new TableRules("reports", CopiedTo.Backup)
        {
            // Otherwise its writer could end a report by deleting the message.
            OnMessageDeleted = RowRule.Run(ids => $"update reports set content = null where message_id in ({ids})"),
            OnMessageExpired = RowRule.Delete("message_id"),
            OnPersonErased = RowRule.Run(people => $"""
                delete from reports where person_id in ({people});
                update reports set content = null where message_id in (select message_id from named_people where person_id in ({people}))
                """),
            OnContentErased = RowRule.Run(people =>
                $"delete from reports using messages m where m.id = message_id and sender_id in ({people})"),
            OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "message_id"),
        });
}
