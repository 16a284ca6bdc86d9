using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Saved;

internal static class SavedSetup
{
    public static IServiceCollection AddSaved(this IServiceCollection services) => services
        .AddSingleton<SavedMessages>()
        .AddSingleton<Reminders>()
        .AddSingleton<NotesToSelf>()
        .AddTables(TableRules.Personal("saved", RowRule.MoveUnlessPresent("person_id", "message_id")) with
        {
            // A reminder stays, and tells its person that the message was deleted.
            OnMessageDeleted = RowRule.Run(ids => $"delete from saved where message_id in ({ids}) and remind_at is null"),
            OnMessageExpired = RowRule.Delete("message_id"),
            OnChatsMerged = RowRule.Move("chat_id"),
        });
}
