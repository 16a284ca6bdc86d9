using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Offboarding;

internal static class OffboardingSetup
{
    public static IServiceCollection AddOffboarding(this IServiceCollection services) => services
        .AddSingleton<PersonOffboarding>();
}
