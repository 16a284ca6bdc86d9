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
        .AddTables(
            TableRules.Personal("list_settings", RowRule.MoveUnlessPresent("person_id")),
            TableRules.Personal("chat_sections", RowRule.Move("person_id")),
            TableRules.Personal("section_chats", RowRule.MoveUnlessPresent("person_id", "chat_id")) with
            {
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnChatsMerged = RowRule.MoveUnlessPresent("chat_id", "person_id"),
            });
}
