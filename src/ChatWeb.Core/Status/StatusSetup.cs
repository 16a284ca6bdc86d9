using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Status;

internal static class StatusSetup
{
    public static IServiceCollection AddStatus(this IServiceCollection services) => services
        .AddSingleton<NodeRegistry>()
        .AddSingleton<SiteUsage>()
        .AddTables(new TableRules("nodes", CopiedTo.Nothing));
}
