using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Storage;

internal static class StorageSetup
{
    public static IServiceCollection AddStorage(this IServiceCollection services, string postgres) => services
        .AddSingleton(_ => NpgsqlDataSource.Create(postgres))
        .AddSingleton<Database>()
        .AddSingleton<CacheCounts>()
        .AddSingleton<CacheTraces>();
}
