using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.CacheStatistics;

internal static class CacheStatisticsSetup
{
    public static IServiceCollection AddCacheStatistics(this IServiceCollection services) => services
        .AddSingleton<CacheCounts>()
        .AddSingleton<CacheTraces>()
        .AddTables(
            new("cache_counts", CopiedTo.Nothing),
            new("cache_traces", CopiedTo.Nothing));
}
