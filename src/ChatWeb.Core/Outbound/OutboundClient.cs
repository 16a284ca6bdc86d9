using System.Net;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Outbound;

/// <summary>
/// The HTTP client for every URL that a user supplied. It prevents SSRF by checking each connection's IP address after the DNS lookup, so
/// redirects and DNS rebinding cannot bypass it. Every failure is an HttpRequestException.
/// </summary>
internal sealed class OutboundClient(OutboundConnector connector, TimeSpan timeout) : IDisposable
{
    public const int MaxResponseBytes = 2 << 20;
    public const int MaxRedirects = 5;

    /// <summary>Set on a request that takes the first <see cref="MaxResponseBytes"/> of a longer response, in place of a failure.</summary>
    public static readonly HttpRequestOptionsKey<bool> TakesStart = new(nameof(TakesStart));

    /// <summary>For what is private, such as a push. It needs HTTPS outside the allowed networks, and follows no redirect.</summary>
    public HttpClient ForSending { get; } = Client(connector, timeout, isPrivate: true);

    /// <summary>For public pages.</summary>
    public HttpClient ForFetching { get; } = Client(connector, timeout, isPrivate: false);

    public void Dispose()
    {
        ForSending.Dispose();
        ForFetching.Dispose();
    }

    private static HttpClient Client(OutboundConnector connector, TimeSpan timeout, bool isPrivate) => new(new Bounded(timeout)
    {
        InnerHandler = new SocketsHttpHandler
        {
            ConnectCallback = (context, cancel) => connector.Connect(
                context.DnsEndPoint, isPrivate && context.InitialRequestMessage.RequestUri!.Scheme != Uri.UriSchemeHttps, cancel),
            ConnectTimeout = timeout,
            PooledConnectionLifetime = TimeSpan.FromMinutes(10),
            // Some sites compress whether or not they are asked to. The limit counts the bytes after this.
            AutomaticDecompression = isPrivate ? DecompressionMethods.None : DecompressionMethods.All,
            AllowAutoRedirect = !isPrivate,
            MaxAutomaticRedirections = MaxRedirects,
            // The handler would give a proxy the name, and so an address that nobody has checked.
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
        },
    });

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
                if (request.Options.TryGetValue(TakesStart, out var takesStart) && takesStart)
                    answer.Content = await StartOf(answer.Content, deadline.Token);
                await answer.Content.LoadIntoBufferAsync(MaxResponseBytes, deadline.Token);
                return answer;
            }
            // Brotli throws the last of these for damaged data.
            catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException)
            {
                throw new HttpRequestException("The answer is damaged", error);
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                var reason = Phrase.Plural((long)timeout.TotalSeconds, "No answer within {0} second.", "No answer within {0} seconds.");
                throw new HttpRequestException(reason.English, new OutboundException(reason));
            }
        }

        private static async Task<HttpContent> StartOf(HttpContent whole, CancellationToken cancel)
        {
            using (whole)
            {
                var (body, bytes) = (await whole.ReadAsStreamAsync(cancel), new byte[MaxResponseBytes]);
                var length = await body.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, cancel);
                var start = new ByteArrayContent(bytes, 0, length);
                if (whole.Headers.NonValidated.TryGetValues("Content-Type", out var type))
                    start.Headers.TryAddWithoutValidation("Content-Type", $"{type}");
                return start;
            }
        }
    }
}
