using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Profiles;

internal static class ProfilesSetup
{
    public static IServiceCollection AddProfiles(this IServiceCollection services) => services
        .AddSingleton<ProfileDirectory>()
        .AddSingleton<ProfileEditor>();
}
