using System.Net;
using System.Net.Sockets;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Outbound;

/// <summary>Looks a host up, checks its addresses, and connects to one that passed: directly, or through the proxy.</summary>
internal sealed class OutboundConnector(OutboundSettings settings) : IDisposable
{
    private readonly OutboundPolicy policy = new(settings.Allow);
    private readonly ProxyTunnel? proxy = settings.Proxy is { } url ? new(url) : null;

    /// <summary>Tests replace it, so that no name of theirs reaches a name server.</summary>
    public Func<string, CancellationToken, Task<IPAddress[]>> LookUp { get; init; } = Dns.GetHostAddressesAsync;

    /// <param name="lacksTls">Whether the call carries something private over plain HTTP.</param>
    public async ValueTask<Stream> Connect(DnsEndPoint target, bool lacksTls, CancellationToken cancel)
    {
        var isName = !IPAddress.TryParse(target.Host, out var literal);
        var found = isName ? await Resolve(target.Host, cancel) : [literal!];
        var permitted = Array.FindAll(found, address => policy.WhyForbidden(address, lacksTls) is null);
        if (permitted.Length == 0 && found.Length > 0)
            throw Forbidden(target.Host, policy.WhyForbidden(found[0], lacksTls));
        if (found is [] && lacksTls)
            throw Forbidden(target.Host, Objection.LacksTls);

        var direct = Array.FindAll(permitted, address => proxy is null || settings.NoProxy.Any(network => network.Contains(address)));
        if (proxy is null || direct.Length > 0)
            return await ConnectDirectly(direct, target.Port, cancel);
        var givesName = settings.ProxyResolves && isName && permitted.Length == found.Length;
        return await proxy.Open(givesName ? [target.Host] : permitted.Select(address => $"{address}"), target.Port, cancel);
    }

    public void Dispose() => proxy?.Dispose();

    private static ForbiddenAddressException Forbidden(string host, Objection? objection) => new(objection == Objection.LacksTls
        ? Phrase.Of($"{host} must be called with https.")
        : $"{host} is not a public address, and Outbound:Allow does not name it.");

    private static async Task<Stream> ConnectDirectly(IPAddress[] addresses, int port, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task<IPAddress[]> Resolve(string host, CancellationToken cancel)
    {
        try
        {
            return await LookUp(host, cancel);
        }
        catch (SocketException) when (proxy is not null)
        {
            return settings.ProxyResolves ? [] : throw new OutboundException(
                "Its name cannot be looked up here. If only the proxy can look up outside names, see Outbound:ProxyResolves.");
        }
    }
}
