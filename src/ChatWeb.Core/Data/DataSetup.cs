using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Data;

internal static class DataSetup
{
    public static IServiceCollection AddData(this IServiceCollection services, string postgres, string? publicUrl) => services
        .AddSingleton(_ => NpgsqlDataSource.Create(postgres))
        .AddSingleton<Database>()
        .AddSingleton<TableCatalog>()
        .AddSingleton(provider => new PublicUrl(provider.GetRequiredService<Database>(), publicUrl))
        .AddSingleton<SiteKeys>()
        .AddSingleton<SubmittedForms>()
        .AddTables(
            new("site_keys", CopiedTo.Backup),
            new("submitted_forms", CopiedTo.Nothing),
            new("this_installation", CopiedTo.Nothing),
            new("schemaversions", CopiedTo.Nothing));
}
