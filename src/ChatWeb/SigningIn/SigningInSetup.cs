using ChatWeb.Hosting;

namespace ChatWeb.SigningIn;

internal static class SigningInSetup
{
    public static WebApplicationBuilder AddSigningIn(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<Entrance>().AddSingleton<PasskeyCeremony>().AddSingleton<Provider>().AddSingleton<Discovery>();
        return builder;
    }

    public static void WarnOfSignOnFault(this WebApplication app)
    {
        if (app.Services.GetRequiredService<Settings>().Provider is { IsOn: true, Fault: { } fault })
            app.Logger.LogWarning("Single sign-on cannot work. {Fault}", fault);
    }
}
