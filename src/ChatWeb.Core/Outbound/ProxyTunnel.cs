using System.Net;
using System.Text;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Outbound;

/// <summary>
/// Connects through an HTTP proxy with CONNECT, for plain HTTP too. Only so can the proxy be given the very address that was checked.
/// </summary>
internal sealed class ProxyTunnel(Uri proxy) : IDisposable
{
    private readonly HttpMessageInvoker client =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false, ActivityHeadersPropagator = null });

    /// <param name="hosts">They are tried in turn, since the proxy may lack IPv6.</param>
    public async Task<Stream> Open(IEnumerable<string> hosts, int port, CancellationToken cancel)
    {
        var status = default(HttpStatusCode);
        foreach (var host in hosts)
        {
            var answer = await Connect($"{(host.Contains(':') ? $"[{host}]" : host)}:{port}", cancel);
            if (answer.IsSuccessStatusCode)
                return await answer.Content.ReadAsStreamAsync(cancel);
            status = answer.StatusCode;
            answer.Dispose();
        }

        throw new OutboundException(status switch
        {
            HttpStatusCode.ProxyAuthenticationRequired or HttpStatusCode.Unauthorized =>
                "The proxy wants a user and password, or other ones, in Outbound:Proxy.",
            HttpStatusCode.Forbidden => Phrase.Of($"The proxy answered 403. It must allow CONNECT to this host on port {port}."),
            _ => $"The proxy answered {(int)status}.",
        });
    }

    public void Dispose() => client.Dispose();

    private async Task<HttpResponseMessage> Connect(string target, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Connect, proxy) { Headers = { Host = target } };
        if (Uri.UnescapeDataString(proxy.UserInfo) is { Length: > 0 } login)
            request.Headers.ProxyAuthorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(login)));
        try
        {
            return await client.SendAsync(request, cancel);
        }
        catch (HttpRequestException error)
        {
            throw new OutboundException($"The proxy of Outbound:Proxy does not answer. {OutboundException.ReasonOf(error)}");
        }
    }
}
