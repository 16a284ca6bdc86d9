using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Jobs;

internal static class JobsSetup
{
    public static IServiceCollection AddJobs(this IServiceCollection services) => services
        .AddSingleton<JobQueue>()
        .AddSingleton<JobLeases>()
        .AddSingleton<JobHealth>()
        .AddSingleton<ChangeFeed>()
        .AddTables(
            new("jobs", CopiedTo.Nothing) { OnChatsMerged = RowRule.Keep("A job for a chat without members finds nothing to do.") },
            new("job_failures", CopiedTo.Nothing),
            new("follow_up_cursors", CopiedTo.Nothing)
            {
                // Otherwise the messages that have moved would notify again.
                OnChatsMerged = RowRule.Run(_ => """
                    insert into follow_up_cursors as f select @into, cursor from follow_up_cursors where chat_id = @from
                    on conflict (chat_id) do update set cursor = greatest(f.cursor, excluded.cursor)
                    """),
            });
}
