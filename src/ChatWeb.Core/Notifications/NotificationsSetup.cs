using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Notifications.Push;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Notifications;

internal static class NotificationsSetup
{
    public static IServiceCollection AddNotifications(this IServiceCollection services, NotifySettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<NotificationPreferences>()
        .AddSingleton<PushDevices>()
        .AddSingleton<NotificationRules>()
        .AddSingleton<VapidTokens>()
        .AddSingleton<PushSender>()
        .AddSingleton<UnsubscribeLinks>()
        .AddSingleton<NotificationScheduler>()
        .AddSingleton<ChangeHandler>(provider => provider.GetRequiredService<NotificationScheduler>().Schedule)
        .AddSingleton<KeywordHits>()
        .AddSingleton<ChangeHandler>(provider => provider.GetRequiredService<KeywordHits>().Record)
        .AddSingleton<IJobHandler, PushJobHandler>()
        .AddSingleton<IJobHandler, SoundJobHandler>()
        .AddTables(
            TableRules.Personal("preferences", RowRule.MoveUnlessPresent("person_id")),
            TableRules.Personal("keyword_hits", RowRule.MoveUnlessPresent("person_id", "message_id")) with
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnChatsMerged = RowRule.FollowMessage,
            },
            TableRules.Personal("devices"));
}
