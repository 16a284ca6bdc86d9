using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.SigningIn;

internal static class SigningInSetup
{
    public static IServiceCollection AddSigningIn(this IServiceCollection services, SignOnRules rules) => services
        .AddSingleton(rules)
        .AddSingleton<Challenges>()
        .AddSingleton<OneTimeCodes>()
        .AddSingleton<Passkeys>()
        .AddSingleton<Rescue>()
        .AddSingleton<SecondFactors>()
        .AddSingleton<SignOns>();
}
