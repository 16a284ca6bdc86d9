using System.Net;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace ChatWeb.Auth;

/// <summary>
/// The framework sends the client's secret in the body of a token request. Some clients are registered for Basic authentication only, and
/// no discovery document says which. So a refused secret is sent again the other way, and the way that worked goes first next time.
/// </summary>
internal sealed class ClientSecretHandler(HttpMessageHandler inner) : DelegatingHandler(inner)
{
    private volatile bool prefersBasic;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var form = request.Content is FormUrlEncodedContent content ? await content.ReadAsStringAsync(cancellationToken) : "";
        var fields = QueryHelpers.ParseQuery(form).ToDictionary(field => field.Key, field => $"{field.Value}");
        if (!fields.ContainsKey("client_secret"))
            return await base.SendAsync(request, cancellationToken);

        var explanations = new List<string>();
        foreach (var isBasic in new[] { prefersBasic, !prefersBasic })
        {
            using var attempt = isBasic ? WithBasic(request.RequestUri, fields) : Post(request.RequestUri, fields);
            var response = await base.SendAsync(attempt, cancellationToken);
            if (await WhyRefused(response) is not { } explanation)
            {
                prefersBasic = isBasic;
                return response;
            }
            explanations.Add(explanation);
            response.Dispose();
        }

        // One explanation may only be about the way, so both are kept.
        var refusal = new { error = "invalid_client", error_description = string.Join(" ", explanations.Distinct()).Trim() };
        return new(HttpStatusCode.Unauthorized) { Content = JsonContent.Create(refusal) };
    }

    private static HttpRequestMessage Post(Uri? url, IEnumerable<KeyValuePair<string, string>> fields) =>
        new(HttpMethod.Post, url) { Content = new FormUrlEncodedContent(fields) };

    // RFC 6749 has both halves form-encoded first.
    private static HttpRequestMessage WithBasic(Uri? url, Dictionary<string, string> fields)
    {
        var request = Post(url, fields.Where(field => field.Key is not ("client_id" or "client_secret")));
        var pair = $"{Uri.EscapeDataString(fields["client_id"])}:{Uri.EscapeDataString(fields["client_secret"])}";
        request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.ASCII.GetBytes(pair)));
        return request;
    }

    /// <returns>Null unless it was the client that the provider refused.</returns>
    private static async Task<string?> WhyRefused(HttpResponseMessage response)
    {
        if (response.StatusCode is not (HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized))
            return null;
        await response.Content.LoadIntoBufferAsync(OidcDiscovery.MaxResponseBytes);
        var error = Parse(await response.Content.ReadAsStringAsync());
        return response.StatusCode == HttpStatusCode.Unauthorized || error.Error == "invalid_client" ? error.ErrorDescription ?? "" : null;
    }

    private static OpenIdConnectMessage Parse(string body)
    {
        try
        {
            return new(body);
        }
        catch (ArgumentException)
        {
            return new();
        }
    }
}
