using ChatWeb.Core.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Files;

internal static class FilesSetup
{
    static FilesSetup() => SqlTypes.ReadFromJson<StoredFile>();

    public static IServiceCollection AddFiles(this IServiceCollection services, string folder) => services
        .AddSingleton(provider => ActivatorUtilities.CreateInstance<Uploads>(provider, folder));
}
