using ChatWeb.Core.Ldap;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Auth;

internal static class AuthSetup
{
    public static WebApplicationBuilder AddAuth(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<SignInFlow>().AddSingleton<OidcClient>().AddSingleton<OidcDiscovery>();
        builder.Services.AddPeriodicTask<LdapSync>(TimeSpan.FromMinutes(1), sync => sync.RunIfDue());

        // Only Identity's passkey handler is used. A passkey that the device keeps and unlocks needs no username and no second step.
        builder.Services.AddIdentityCore<PasskeyOwner>().AddUserStore<PasskeyStore>();
        builder.Services.AddScoped<IPasskeyHandler<PasskeyOwner>, PasskeyHandler<PasskeyOwner>>().AddScoped<PasskeyCeremony>()
            .Configure<IdentityPasskeyOptions>(passkeys =>
                (passkeys.ResidentKeyRequirement, passkeys.UserVerificationRequirement) = ("required", "required"));
        return builder;
    }

    public static void WarnOfSignInProblems(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<Settings>();
        if (settings.Ldap is { IsOn: true, Problem: { } problem })
            app.Logger.LogWarning("{Problem}", problem.Message);
        if (settings.Oidc.IsOn && app.Services.GetRequiredService<OidcDiscovery>().Problem is { } fault)
            app.Logger.LogWarning("Single sign-on cannot work. {Fault}", fault.English);
    }
}
