using ChatWeb.Core.FollowUps;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Notifications;

internal static class NotificationsSetup
{
    public static IServiceCollection AddNotifications(this IServiceCollection services, NotifySettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<Preferences>()
        .AddSingleton<Devices>()
        .AddSingleton<Alerts>()
        .AddSingleton<PushTokens>()
        .AddSingleton<PushSender>()
        .AddSingleton<Unsubscribing>()
        .AddSingleton<Candidates>()
        .AddSingleton<Follower>(provider => provider.GetRequiredService<Candidates>().Follow)
        .AddSingleton<IJobHandler, PushJobs>()
        .AddSingleton<IJobHandler, SoundJobs>();
}
