using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Files;

/// <param name="Bucket">If set, it holds the uploads in place of the folder.</param>
internal sealed record FileSettings(string Folder, S3Settings? Bucket, string TempFolder);

internal static class FilesSetup
{
    static FilesSetup() => SqlTypes.ReadFromJson<StoredFile>();

    public static IServiceCollection AddFiles(this IServiceCollection services, FileSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<DiskReserve>()
        .AddSingleton<IFileStore>(provider => settings.Bucket is { } bucket
            ? new S3FileStore(bucket)
            : new DiskFileStore(settings.Folder, provider.GetRequiredService<DiskReserve>()))
        .AddSingleton<OrphanedFiles>()
        .AddSingleton(provider => new TempFolder(settings.TempFolder, provider.GetRequiredService<DiskReserve>()))
        .AddSingleton<Uploads>()
        .AddSingleton<UploadQuotas>()
        .AddTables(new TableRules("discarded_files", CopiedTo.Nothing));
}
