using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Storage;

internal static class StorageSetup
{
    public static IServiceCollection AddStorage(this IServiceCollection services, string postgres, string? publicUrl) => services
        .AddSingleton(_ => NpgsqlDataSource.Create(postgres))
        .AddSingleton<Database>()
        .AddSingleton(provider => new PublicUrl(provider.GetRequiredService<Database>(), publicUrl))
        .AddSingleton<SiteKeys>()
        .AddSingleton<SubmittedForms>()
        .AddSingleton<CacheCounts>()
        .AddSingleton<CacheTraces>();
}
