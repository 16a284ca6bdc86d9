using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.CacheStatistics;

internal static class CacheStatisticsSetup
{
    public static IServiceCollection AddCacheStatistics(this IServiceCollection services) => services
        .AddSingleton<CacheCounts>()
        .AddSingleton<CacheTraces>();
}
