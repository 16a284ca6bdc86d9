using System.Text.Encodings.Web;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Hosting;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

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
    private const int MaxQuoted = 600;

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

    public async Task<(ExternalIdentity, OidcState)> Finish(HttpContext context)
    {
        var (handler, issuer) = await HandlerFor(context);
        var result = await handler.ReadResponse();
        if (!result.Succeeded)
            throw Explain(result, context.Request);

        string? Item(string name) => result.Properties.GetString(name) is { Length: > 0 } value ? value : null;
        var state = new OidcState(result.Properties.RedirectUri ?? "/", Item(nameof(OidcState.Link)), Item(nameof(OidcState.Linking)));
        return (new OidcClaims(issuer, result.Principal, settings.Oidc).Identity(time.GetUtcNow()), state);
    }

    private static Refusal Explain(HandleRequestResult result, HttpRequest request) => result switch
    {
        // Without valid state, anyone could have forged the rest of the URL, so it is not shown.
        { Properties: null } or { Failure.Message: "Correlation failed." } =>
            Refusal.Invalid("This sign-on was not started in this browser, took too long, or is over already. Start again."),
        { Failure: Refusal refusal } => refusal,
        _ when request.Query["error"] == "access_denied" => Refusal.Forbidden("The sign-on was cancelled, or the provider refused it."),
        { Failure: OpenIdConnectProtocolException { Data: var data } } when data["error"] is string error =>
            Refusal.Undelivered(Explain(error, UserInput.Shorten($"{data["error_description"]}", MaxQuoted))),
        { Failure: SecurityTokenInvalidSignatureException } => Refusal.Undelivered(
            "The provider's token is not signed with one of the keys that it publishes. Check the client's signing key at the provider."),
        _ => Refusal.Undelivered($"The provider's answer cannot be used. {UserInput.Shorten(result.Failure?.Message ?? "", MaxQuoted)}"),
    };

    private static Phrase Explain(string error, string description) => Phrase.Sentences(
        description == "" ? Phrase.Of($"The provider answered '{error}'.") : $"The provider answered '{error}': “{description}”.",
        error switch
        {
            "invalid_client" => "Check Oidc:ClientId and Oidc:ClientSecret.",
            "invalid_scope" => "Set Oidc:Scopes to the scopes that this client has, such as 'openid profile email'.",
            _ => null,
        });

    // Only keys that the provider publishes are trusted, and the framework's own words for this are a code.
    private static Task RefuseIfSignedWithSecret(TokenResponseReceivedContext received) =>
        received.TokenEndpointResponse.IdToken is { } token && new JsonWebToken(token).Alg is ['H', 'S', ..] algorithm
            ? throw Refusal.Undelivered(
                $"The provider signs its tokens with the client secret ({algorithm}). At the provider, choose a signing key for this " +
                $"client, such as one for RS256.")
            : Task.CompletedTask;

    private string[] Scopes(OpenIdConnectConfiguration provider)
    {
        if (settings.Oidc.Scopes is [_, ..] chosen)
            return chosen;
        // Some providers send groups only when asked, and others refuse a scope that they do not know.
        var asksForGroups = settings.Oidc.Rules is not { Groups: [], AdminGroup: null } && provider.ScopesSupported.Contains("groups");
        return asksForGroups ? ["profile", "email", "groups"] : ["profile", "email"];
    }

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
            Events = { OnTokenResponseReceived = RefuseIfSignedWithSecret },
        };
        options.Scope.Clear();
        foreach (var scope in Scopes(found).Prepend("openid").Distinct())
            options.Scope.Add(scope);
        foreach (var claim in OidcClaims.Extra.Append(oidc.GroupsClaim))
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
