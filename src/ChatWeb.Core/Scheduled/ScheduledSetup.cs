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
        .AddTables(TableRules.Personal("scheduled") with { OnMessageDeleted = RowRule.Keep("A deleted message can still get replies.") })
        .AddMessagePart(new(
            "Unsent",
            new("unsent_notes", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
            "select true from unsent_notes where message_id = m.id")
        {
            IsAboveText = true,
        });
}
