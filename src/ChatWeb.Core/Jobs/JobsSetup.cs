using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Jobs;

internal static class JobsSetup
{
    public static IServiceCollection AddJobs(this IServiceCollection services) => services
        .AddSingleton<JobQueue>()
        .AddSingleton<JobLeases>()
        .AddSingleton<JobHealth>()
        .AddSingleton<ChangeFeed>();
}
