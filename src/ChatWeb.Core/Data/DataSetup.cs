using ChatWeb.Core.CacheStatistics;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Data;

internal static class DataSetup
{
    public static IServiceCollection AddData(this IServiceCollection services, string postgres, string? publicUrl) => services
        .AddSingleton(_ => NpgsqlDataSource.Create(postgres))
        .AddSingleton<Database>()
        .AddSingleton(provider => new PublicUrl(provider.GetRequiredService<Database>(), publicUrl))
        .AddSingleton<SiteKeys>()
        .AddSingleton<SubmittedForms>();
}
