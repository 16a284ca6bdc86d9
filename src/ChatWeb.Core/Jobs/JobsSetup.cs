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
            new("jobs", CopiedTo.Nothing),
            new("job_failures", CopiedTo.Nothing),
            new("follow_up_cursors", CopiedTo.Nothing));
}
