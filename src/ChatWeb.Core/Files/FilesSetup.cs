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
        .AddSingleton<IFileStore>(_ => settings.Bucket is { } bucket ? new Bucket(bucket) : new UploadsFolder(settings.Folder))
        .AddSingleton<Discards>()
        .AddSingleton(new ScratchFolder(settings.ScratchFolder))
        .AddSingleton<Uploads>();
}
