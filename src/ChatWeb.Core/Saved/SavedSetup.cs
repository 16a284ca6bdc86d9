using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Saved;

internal static class SavedSetup
{
    public static IServiceCollection AddSaved(this IServiceCollection services) => services
        .AddSingleton<SavedMessages>()
        .AddSingleton<Reminders>();
}
