using System.Net;
using System.Net.Sockets;

namespace ChatWeb.Core.Outbound;

/// <summary>A call that <see cref="OutboundPolicy"/> forbids. It arrives inside an <see cref="HttpRequestException"/>.</summary>
internal sealed class ForbiddenAddressException(string reason) : Exception(reason);

/// <summary>
/// The HTTP client for every URL that a user supplied. It prevents SSRF by checking each connection's IP address after the DNS lookup, so
/// redirects and DNS rebinding cannot bypass it. Every failure is an HttpRequestException.
/// </summary>
internal sealed class OutboundClient(OutboundPolicy policy, TimeSpan timeout) : IDisposable
{
    public const int MaxResponseBytes = 2 << 20;
    public const int MaxRedirects = 5;

    /// <summary>For what is private, such as a push. It needs HTTPS outside the allowed networks, and follows no redirect.</summary>
    public HttpClient ForSending { get; } = Client(policy, timeout, isPrivate: true);

    /// <summary>For public pages.</summary>
    public HttpClient ForFetching { get; } = Client(policy, timeout, isPrivate: false);

    public void Dispose()
    {
        ForSending.Dispose();
        ForFetching.Dispose();
    }

    private static HttpClient Client(OutboundPolicy policy, TimeSpan timeout, bool isPrivate) => new(new Bounded(timeout)
    {
        InnerHandler = new SocketsHttpHandler
        {
            ConnectCallback = (context, cancel) => Connect(
                policy, context.DnsEndPoint, isPrivate && context.InitialRequestMessage.RequestUri!.Scheme != Uri.UriSchemeHttps, cancel),
            ConnectTimeout = timeout,
            PooledConnectionLifetime = TimeSpan.FromMinutes(10),
            AllowAutoRedirect = !isPrivate,
            MaxAutomaticRedirections = MaxRedirects,
            // A proxy would make the connection in our place, to an address that nobody has checked.
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
        },
    });

    private static async ValueTask<Stream> Connect(OutboundPolicy policy, DnsEndPoint target, bool lacksTls, CancellationToken cancel)
    {
        var found = IPAddress.TryParse(target.Host, out var literal) ? [literal] : await Dns.GetHostAddressesAsync(target.Host, cancel);
        var permitted = Array.FindAll(found, address => policy.WhyForbidden(address, lacksTls) is null);
        if (permitted.Length == 0 && found.Length > 0)
            throw new ForbiddenAddressException($"{target.Host} {policy.WhyForbidden(found[0], lacksTls)}");

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(permitted, target.Port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Buffers each response. HttpClient's own limits do not apply when a caller reads the body as a stream.</summary>
    private sealed class Bounded(TimeSpan timeout) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            deadline.CancelAfter(timeout);
            try
            {
                var answer = await base.SendAsync(request, deadline.Token);
                await answer.Content.LoadIntoBufferAsync(MaxResponseBytes, deadline.Token);
                return answer;
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                throw new HttpRequestException($"No answer within {timeout.TotalSeconds} seconds");
            }
        }
    }
}
