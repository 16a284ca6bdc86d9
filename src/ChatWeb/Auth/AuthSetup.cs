using ChatWeb.Hosting;

namespace ChatWeb.Auth;

internal static class AuthSetup
{
    public static WebApplicationBuilder AddAuth(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<SignInFlow>().AddSingleton<PasskeyCeremony>().AddSingleton<OidcClient>().AddSingleton<OidcDiscovery>();
        return builder;
    }

    public static void WarnOfOidcProblem(this WebApplication app)
    {
        if (app.Services.GetRequiredService<Settings>().Oidc is { IsOn: true, Problem: { } fault })
            app.Logger.LogWarning("Single sign-on cannot work. {Fault}", fault);
    }
}
