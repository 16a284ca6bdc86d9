using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Export;

internal static class ExportSetup
{
    public static IServiceCollection AddExport(this IServiceCollection services) => services
        .AddSingleton<SlackExporter>();
}
