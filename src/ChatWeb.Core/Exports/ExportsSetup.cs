using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Exports;

internal static class ExportsSetup
{
    public static IServiceCollection AddExports(this IServiceCollection services) => services
        .AddSingleton<TeamPictures>()
        .AddSingleton<SlackImporter>()
        .AddSingleton<ImportRuns>()
        .AddSingleton<SlackExporter>();
}
