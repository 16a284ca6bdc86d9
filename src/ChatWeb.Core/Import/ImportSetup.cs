using ChatWeb.Core.Import.Slack;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Import;

internal static class ImportSetup
{
    public static IServiceCollection AddImport(this IServiceCollection services) => services
        .AddSingleton<PictureImporter>()
        .AddSingleton<SlackImporter>()
        .AddSingleton<ImportRuns>();
}
