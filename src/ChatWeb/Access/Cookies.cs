using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Http;

namespace ChatWeb.Access;

internal static class Cookies
{
    private const string SignInName = "chatweb";
    private const string SecondStepName = "chatweb-step";
    private const string WroteName = "chatweb-wrote";

    // Longer than any entry of AccessCache lives.
    private static readonly TimeSpan AfterWrite = TimeSpan.FromSeconds(2);

    public static string? SignIn(HttpContext context) => context.Request.Cookies[SignInName];

    public static BrowserInfo Browser(HttpContext context) =>
        new(DeviceLabel.Of(context.Request), context.IpAddress(), Secret.Hash(SignIn(context) ?? ""));

    public static string? SecondStep(HttpContext context) => context.Request.Cookies[SecondStepName];

    public static void StartSecondStep(HttpContext context, string secret) =>
        context.Response.Cookies.Append(SecondStepName, secret, Options(context, Challenges.Lifetime));

    public static void StartSignIn(HttpContext context, string secret) =>
        context.Response.Cookies.Append(SignInName, secret, Options(context, Credentials.SignInLifetime));

    public static void EndSignIn(HttpContext context)
    {
        context.Response.Cookies.Delete(SignInName, Options(context, null));
        context.Response.Headers["Clear-Site-Data"] = "\"cache\"";
    }

    public static void MarkWrite(HttpContext context) => context.Response.Cookies.Append(WroteName, "1", Options(context, AfterWrite));

    public static bool JustWrote(HttpContext context) => context.Request.Cookies.ContainsKey(WroteName);

    private static CookieOptions Options(HttpContext context, TimeSpan? lifetime) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = context.Request.IsHttps,
        Path = context.Request.PathBase.HasValue ? context.Request.PathBase : "/",
        MaxAge = lifetime,
    };
}
