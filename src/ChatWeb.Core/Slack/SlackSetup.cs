using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Slack;

internal static class SlackSetup
{
    public static IServiceCollection AddSlack(this IServiceCollection services) => services
        .AddSingleton<TeamPictures>()
        .AddSingleton<SlackImport>()
        .AddSingleton<SlackExport>();
}
