using ChatWeb.Hosting;
using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Auth;

internal static class AuthSetup
{
    public static WebApplicationBuilder AddAuth(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<SignInFlow>().AddSingleton<OidcClient>().AddSingleton<OidcDiscovery>();

        // Only Identity's passkey handler is used. A passkey that the device keeps and unlocks needs no username and no second step.
        builder.Services.AddIdentityCore<PasskeyOwner>().AddUserStore<PasskeyStore>();
        builder.Services.AddScoped<IPasskeyHandler<PasskeyOwner>, PasskeyHandler<PasskeyOwner>>().AddScoped<PasskeyCeremony>()
            .Configure<IdentityPasskeyOptions>(passkeys =>
                (passkeys.ResidentKeyRequirement, passkeys.UserVerificationRequirement) = ("required", "required"));
        return builder;
    }

    public static void WarnOfOidcProblem(this WebApplication app)
    {
        if (app.Services.GetRequiredService<Settings>().Oidc is { IsOn: true, Problem: { } fault })
            app.Logger.LogWarning("Single sign-on cannot work. {Fault}", fault);
    }
}
