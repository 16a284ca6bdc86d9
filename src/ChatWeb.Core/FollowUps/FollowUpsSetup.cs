using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.FollowUps;

internal static class FollowUpsSetup
{
    public static IServiceCollection AddFollowUps(this IServiceCollection services) => services
        .AddSingleton<JobQueue>()
        .AddSingleton<JobLeases>()
        .AddSingleton<JobHealth>()
        .AddSingleton<ChangeFeed>();
}
