using ChatWeb.Http;

namespace ChatWeb.Access;

internal static class AccessSetup
{
    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<AccessCache>().AddSingleton<MergedChatRedirect>().AddSingleton<RequestLanguages>()
            .AddSingleton<FindLanguage>(provider => provider.GetRequiredService<RequestLanguages>().Find);
        return builder;
    }

    public static WebApplication UseAccess(this WebApplication app)
    {
        app.UseMiddleware<BodyLimitMiddleware>().UseMiddleware<DoubleSubmitMiddleware>()
            .UseMiddleware<AccessMiddleware>().UseMiddleware<RateLimitMiddleware>();
        return app;
    }
}
