using ChatWeb.Core.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Files;

/// <param name="Bucket">If set, it holds the uploads in place of the folder.</param>
internal sealed record FileSettings(string Folder, BucketSettings? Bucket, string ScratchFolder);

internal static class FilesSetup
{
    static FilesSetup()
    {
        SqlTypes.ReadFromJson<StoredFile>();
        SqlTypes.ReadFromJson<StoredFile[]>();
    }

    public static IServiceCollection AddFiles(this IServiceCollection services, FileSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<DiskReserve>()
        .AddSingleton<IFileStore>(provider => settings.Bucket is { } bucket
            ? new Bucket(bucket)
            : new UploadsFolder(settings.Folder, provider.GetRequiredService<DiskReserve>()))
        .AddSingleton<Discards>()
        .AddSingleton(provider => new ScratchFolder(settings.ScratchFolder, provider.GetRequiredService<DiskReserve>()))
        .AddSingleton<Uploads>();
}
