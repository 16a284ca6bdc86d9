using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Jobs;

internal static class JobsSetup
{
    private static readonly RowRule FindsNothing = RowRule.Keep("A job for a chat without members finds nothing to do.");

    public static IServiceCollection AddJobs(this IServiceCollection services) => services
        .AddSingleton<JobQueue>()
        .AddSingleton<JobLeases>()
        .AddSingleton<JobHealth>()
        .AddSingleton<ChangeFeed>()
        .AddTables(
            new("jobs", CopiedTo.Nothing) { OnGroupDeleted = FindsNothing, OnChatsMerged = FindsNothing },
            new("job_failures", CopiedTo.Nothing),
            new("follow_up_cursors", CopiedTo.Nothing)
            {
                OnGroupDeleted = RowRule.Keep("Without it, the chat would be followed from its beginning."),
                // Otherwise the messages that have moved would notify again.
                OnChatsMerged = RowRule.Run(_ => """
                    insert into follow_up_cursors as f select @into, cursor from follow_up_cursors where chat_id = @from
                    on conflict (chat_id) do update set cursor = greatest(f.cursor, excluded.cursor)
                    """),
            });
}
