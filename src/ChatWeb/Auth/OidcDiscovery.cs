using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace ChatWeb.Auth;

/// <summary>
/// Fetches the provider's discovery document for each sign-on, so an outage is noticed before redirecting and a new signing key works
/// immediately. The operator chose this URL, so the outbound policy does not apply.
/// </summary>
internal sealed class OidcDiscovery(Settings settings) : IDisposable
{
    public const int MaxResponseBytes = 1 << 20;

    private readonly SingleFlight<bool, OpenIdConnectConfiguration> reading = new();

    public HttpClient Client { get; } = new(new ClientSecretHandler(new SocketsHttpHandler
    {
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        UseCookies = false,
        UseProxy = settings.Oidc.Authority?.StartsWith("https:", StringComparison.OrdinalIgnoreCase) == true,
    }))
    {
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = MaxResponseBytes,
    };

    // The site starts with such settings, because people who are signed in do not need the provider.
    public Phrase? Problem => settings.Oidc switch
    {
        { IsOn: false } => "Single sign-on is not set up on this site. It needs Oidc:Authority and Oidc:ClientId.",
        { Authority: var authority } when !OidcSettings.IsSafe(authority) =>
            "Oidc:Authority must be an https address. Plain http is taken only for localhost.",
        { ClientId: null } => "Oidc:ClientId is not set.",
        _ => null,
    };

    public Task<OpenIdConnectConfiguration> Read() => Problem is { } fault ? throw Refusal.Undelivered(fault) : reading.Join(true, Fetch);

    public void Dispose() => Client.Dispose();

    private async Task<OpenIdConnectConfiguration> Fetch()
    {
        var authority = settings.Oidc.Authority!.TrimEnd('/');
        OpenIdConnectConfiguration found;
        try
        {
            var documents = new HttpDocumentRetriever(Client) { RequireHttps = new Uri(authority).Scheme == "https" };
            found = await OpenIdConnectConfigurationRetriever.GetAsync($"{authority}/.well-known/openid-configuration", documents, default);
        }
        catch (Exception error)
        {
            throw Refusal.Undelivered(error.GetBaseException() is System.Net.Sockets.SocketException or TimeoutException
                || error.InnerException is HttpRequestException or OperationCanceledException
                ? Phrase.Of($"The provider at {authority} cannot be reached. {error.GetBaseException().Message}")
                : $"{authority} does not answer as an OpenID Connect provider. It may be down, or Oidc:Authority may be wrong.");
        }

        if (found.Issuer?.TrimEnd('/') != authority)
            throw Refusal.Undelivered($"The provider calls itself '{found.Issuer}', so Oidc:Authority must be that.");
        string[] endpoints = [found.AuthorizationEndpoint, found.TokenEndpoint, found.UserInfoEndpoint ?? authority];
        return endpoints.All(OidcSettings.IsSafe)
            ? found
            : throw Refusal.Undelivered("The provider names an endpoint that is not https.");
    }
}
