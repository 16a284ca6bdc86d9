using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Emojis;

internal static class EmojisSetup
{
    public static IServiceCollection AddEmojis(this IServiceCollection services) => services
        .AddSingleton<CustomEmojis>()
        .AddSingleton<EmojiPreferences>();
}
