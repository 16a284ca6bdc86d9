using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Scheduled;

internal static class ScheduledSetup
{
    static ScheduledSetup() => SqlTypes.ReadFromJson<Poll>();

    public static IServiceCollection AddScheduled(this IServiceCollection services) => services
        .AddSingleton<ScheduledMessages>()
        .AddSingleton<ScheduledSender>()
        .AddTables(TableRules.Personal("scheduled", Move("person_id")) with
        {
            OnMessageDeleted = RowRule.Keep("A deleted message can still get replies."),
            OnMessageExpired = RowRule.Run(ids => $"""
                update scheduled s set reply_to = thread, placement = case when thread is null then 'Chat' else s.placement end
                from (select id, case when thread_id not in ({ids}) then thread_id end from messages where id in ({ids})) m (id, thread)
                where s.reply_to = m.id
                """),
            OnGroupDeleted = RowRule.Delete("chat_id"),
            OnChatsMerged = Move("chat_id"),
        })
        .AddMessagePart(new(
            "Unsent",
            new("unsent_notes", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
            "select true from unsent_notes where message_id = m.id")
        {
            IsAboveText = true,
        });

    // A client id that both sides have used would make one message pass for a repeat of the other.
    private static RowRule Move(string column) => RowRule.Move(column).After($"""
        update scheduled set client_id = gen_random_uuid() where {column} = @from and state <> 'Sending'
        """);
}
