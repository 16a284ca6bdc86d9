using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Saved;

internal static class SavedSetup
{
    public static IServiceCollection AddSaved(this IServiceCollection services) => services
        .AddSingleton<SavedMessages>()
        .AddSingleton<Reminders>()
        .AddSingleton<NotesToSelf>()
        .AddTables(
            TableRules.Personal("saved") with { OnMessageDeleted = RowRule.Delete("message_id") });
}
