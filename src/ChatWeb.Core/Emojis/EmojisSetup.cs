using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Emojis;

internal static class EmojisSetup
{
    public static IServiceCollection AddEmojis(this IServiceCollection services) => services
        .AddSingleton<CustomEmojis>()
        .AddSingleton<EmojiPreferences>()
        .AddTables(new TableRules("custom_emoji", CopiedTo.BackupAndExport)
        {
            OnPersonErased = RowRule.Keep("An emoji belongs to the site."),
            OnPeopleMerged = RowRule.Move("created_by"),
        });
}
