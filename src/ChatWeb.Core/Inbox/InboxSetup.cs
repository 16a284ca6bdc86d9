using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Inbox;

internal static class InboxSetup
{
    public static IServiceCollection AddInbox(this IServiceCollection services) => services
        .AddSingleton<ChatList>()
        .AddSingleton<ChatListPreferences>();
}
