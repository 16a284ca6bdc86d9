using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Keeping;

internal static class KeepingSetup
{
    public static IServiceCollection AddKeeping(this IServiceCollection services) => services
        .AddSingleton<PinnedMessages>()
        .AddSingleton<SavedMessages>()
        .AddSingleton<Reminders>();
}
