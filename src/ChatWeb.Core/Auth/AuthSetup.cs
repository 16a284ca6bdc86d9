using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Auth;

internal static class AuthSetup
{
    public static IServiceCollection AddAuth(this IServiceCollection services, SsoRules rules) => services
        .AddSingleton(rules)
        .AddSingleton<Challenges>()
        .AddSingleton<TotpCodes>()
        .AddSingleton<Passkeys>()
        .AddSingleton<RescueLinks>()
        .AddSingleton<TwoFactorAuth>()
        .AddSingleton<SsoAccounts>();
}
