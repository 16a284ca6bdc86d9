using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Inbox;

internal static class InboxSetup
{
    public static IServiceCollection AddInbox(this IServiceCollection services) => services
        .AddSingleton<ChatList>()
        .AddSingleton<ChatListPreferences>()
        .AddSingleton<ChatListLayouts>()
        .AddSingleton<CatchUpQueue>()
        .AddSingleton<UnreadRuns>()
        .AddTables(TableRules.Personal("list_settings"), TableRules.Personal("chat_sections"), TableRules.Personal("section_chats"));
}
