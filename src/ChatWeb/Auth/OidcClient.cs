using System.Security.Claims;
using System.Text.Encodings.Web;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Hosting;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace ChatWeb.Auth;

/// <summary>The encrypted state that goes to the provider and comes back in the callback.</summary>
/// <param name="Link">The secret of an invite or of the set-up link.</param>
/// <param name="Linking">The hash of the sign-in whose account is to be linked.</param>
internal sealed record OidcState(string Next, string? Link, string? Linking);

/// <summary>
/// OpenID Connect's code flow with PKCE. Two pages call the framework's handler directly, so other requests do not pay for it and a site
/// without a provider never loads it.
/// </summary>
internal sealed class OidcClient(Settings settings, OidcDiscovery discovery, SiteKeys keys, PublicUrl site, TimeProvider time)
{
    private const string CallbackPath = "/sign-in/sso/callback";
    private const string Scheme = "sso";

    public string Callback(HttpRequest request) => (site.Setting ?? request.AbsoluteUrl("")) + CallbackPath;

    /// <summary>Redirects to the provider.</summary>
    /// <param name="forceLogin">Whether the provider should authenticate them again, even if it has a session.</param>
    public async Task Start(HttpContext context, OidcState state, bool forceLogin)
    {
        var (handler, _) = await HandlerFor(context);
        await handler.ChallengeAsync(new OpenIdConnectChallengeProperties
        {
            RedirectUri = state.Next,
            Prompt = forceLogin ? "login" : null,
            Items = { [nameof(OidcState.Link)] = state.Link ?? "", [nameof(OidcState.Linking)] = state.Linking ?? "" },
        });
    }

    public async Task<(SsoIdentity, OidcState)> Finish(HttpContext context)
    {
        var (handler, issuer) = await HandlerFor(context);
        var result = await handler.ReadResponse();
        if (!result.Succeeded)
            throw Explain(result, context.Request);

        string? Item(string name) => result.Properties.GetString(name) is { Length: > 0 } value ? value : null;
        var state = new OidcState(result.Properties.RedirectUri ?? "/", Item(nameof(OidcState.Link)), Item(nameof(OidcState.Linking)));
        return (Read(issuer, result.Principal), state);
    }

    private SsoIdentity Read(string issuer, ClaimsPrincipal principal)
    {
        string[] All(string type) =>
            [.. principal.FindAll(type).Select(claim => UserInput.Repair(claim.Value)).Where(value => value != "").Distinct()];

        // The token and the user info may each give an address. It counts only if they agree. Entra says "xms_edov".
        var (emails, verified) = (All("email"), All("email_verified").Concat(All("xms_edov")).ToList());
        var isVerified = emails.Length == 1 && verified.Count > 0 && verified.TrueForAll(value => bool.TryParse(value, out var yes) && yes);
        var name = All("name").FirstOrDefault();
        var handle = All("preferred_username").Concat(emails).FirstOrDefault()?.Split('@')[0] ?? name ?? "";
        var email = isVerified ? EmailAddresses.TryParse(emails[0]) : null;
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        var age = long.TryParse(All("auth_time").FirstOrDefault(), out var asked) ? now - Math.Clamp(asked, 0, now) : 0;
        return new(issuer, All("sub")[0], email, handle, name, All(settings.Oidc.GroupsClaim), TimeSpan.FromSeconds(age));
    }

    private static Refusal Explain(HandleRequestResult result, HttpRequest request) => result switch
    {
        // Without valid state, anyone could have forged the rest of the URL, so it is not shown.
        { Properties: null } or { Failure.Message: "Correlation failed." } =>
            Refusal.Invalid("This sign-on was not started in this browser, took too long, or is over already. Start again."),
        _ when request.Query["error"] == "access_denied" => Refusal.Forbidden("The sign-on was cancelled, or the provider refused it."),
        { Failure: OpenIdConnectProtocolException { Data: var data } } when data["error"] is string error =>
            Refusal.Undelivered($"The provider answered '{error}'. " + (error == "invalid_client"
                ? "Oidc:ClientId or Oidc:ClientSecret is wrong."
                : $"{data["error_description"]}")),
        _ => Refusal.Undelivered($"The provider's answer cannot be used. {UserInput.Shorten(result.Failure?.Message ?? "", 200)}"),
    };

    private async Task<(Handler, string Issuer)> HandlerFor(HttpContext context)
    {
        var (oidc, found) = (settings.Oidc, await discovery.Read());
        var options = new OpenIdConnectOptions
        {
            Configuration = found,
            ClientId = oidc.ClientId,
            ClientSecret = oidc.ClientSecret,
            Backchannel = discovery.Client,
            CallbackPath = CallbackPath,
            ResponseType = OpenIdConnectResponseType.Code,
            // A posted response would come from another site, and so without our cookies.
            ResponseMode = OpenIdConnectResponseMode.Query,
            PushedAuthorizationBehavior = PushedAuthorizationBehavior.Disable,
            // With any max_age, the provider must send auth_time.
            MaxAge = TimeSpan.FromDays(365),
            GetClaimsFromUserInfoEndpoint = true,
            MapInboundClaims = false,
            DisableTelemetry = true,
            Scope = { "email" },
        };
        // Some providers send groups only when asked, and others refuse a scope that they do not know.
        if (oidc.Rules is not { Groups: [], AdminGroup: null } && found.ScopesSupported.Contains("groups"))
            options.Scope.Add("groups");
        foreach (var claim in new[] { "email", "email_verified", "preferred_username", oidc.GroupsClaim })
            options.ClaimActions.MapJsonKey(claim, claim);
        foreach (var cookie in new[] { options.NonceCookie, options.CorrelationCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            cookie.Path = settings.PathBase + CallbackPath;
        }
        options.Events.OnRedirectToIdentityProvider = redirect =>
        {
            redirect.ProtocolMessage.RedirectUri = Callback(context.Request);
            return Task.CompletedTask;
        };
        new OpenIdConnectPostConfigureOptions(await SharedKeyProtector.Of(keys)).PostConfigure(Scheme, options);

        var handler = new Handler(options);
        await handler.InitializeAsync(new(Scheme, null, typeof(Handler)), context);
        return (handler, found.Issuer);
    }

    private sealed class Handler(OpenIdConnectOptions options)
        : OpenIdConnectHandler(new FixedOptions(options), NullLoggerFactory.Instance, HtmlEncoder.Default, UrlEncoder.Default)
    {
        public Task<HandleRequestResult> ReadResponse() => HandleRemoteAuthenticateAsync();
    }

    private sealed record FixedOptions(OpenIdConnectOptions CurrentValue) : IOptionsMonitor<OpenIdConnectOptions>
    {
        public OpenIdConnectOptions Get(string? name) => CurrentValue;

        public IDisposable? OnChange(Action<OpenIdConnectOptions, string?> listener) => null;
    }
}
