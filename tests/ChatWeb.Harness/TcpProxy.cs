using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading.Channels;

namespace ChatWeb.Harness;

/// <summary>A TCP proxy on loopback that can cut, stall, delay and count. A browser's offline switch leaves open streams alone.</summary>
internal sealed partial class TcpProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<Socket, string> lastRequests = [];
    private readonly ConcurrentQueue<Fault> faults = [];
    private readonly EndPoint target;

    public TcpProxy(EndPoint target)
    {
        this.target = target;
        listener.Start();
        _ = Task.Run(Accept);
    }

    public TcpProxy(string url) : this(new IPEndPoint(IPAddress.Loopback, new Uri(url).Port))
    {
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>Added to every answer.</summary>
    public TimeSpan Latency { get; set; }

    public int ErrorStatus { get; set; } = 502;

    /// <summary>HTTP request lines, or for another protocol each piece that the client sent.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<bool> IsListening(int port)
    {
        using var client = new TcpClient();
        var connecting = client.ConnectAsync(IPAddress.Loopback, port);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }

    public int Count(string pattern) => Requests.Count(request => Regex.IsMatch(request, pattern));

    public Fault Inject(FaultKind kind, string pattern = "") => Start(new(kind, pattern, once: false));

    /// <summary>Trouble for the first matching request only.</summary>
    public Fault InjectOnce(FaultKind kind, string pattern) => Start(new(kind, pattern, once: true));

    public void Dispose()
    {
        listener.Dispose();
        foreach (var fault in faults)
            fault.Dispose();
        Inject(FaultKind.Cut);
    }

    private Fault Start(Fault fault)
    {
        faults.Enqueue(fault);
        foreach (var (client, _) in lastRequests.Where(open => fault.Applies(FaultKind.Cut, open.Value)))
            client.Dispose();
        return fault;
    }

    private async Task Accept()
    {
        while (true)
            _ = Carry(await listener.AcceptSocketAsync());
    }

    private async Task Carry(Socket client)
    {
        using var server = target is IPEndPoint
            ? new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true }
            : new Socket(target.AddressFamily, SocketType.Stream, default);
        using (client)
        {
            client.NoDelay = true;
            lastRequests[client] = "";
            await server.ConnectAsync(target);
            await Task.WhenAny(CarryRequests(client, server), CarryAnswers(server, client));
        }
        lastRequests.TryRemove(client, out _);
    }

    private async Task CarryRequests(Socket client, Socket server)
    {
        await foreach (var (bytes, _) in Pieces(client))
        {
            var text = Encoding.Latin1.GetString(bytes);
            if (RequestLine().Match(text) is var line && (line.Success || target is not IPEndPoint))
                Requests.Enqueue(lastRequests[client] = line.Success ? line.Value : text);
            if (FaultFor(FaultKind.BadGateway, client) is not null)
                await client.SendAsync(ErrorPage());
            if ((FaultFor(FaultKind.Cut, client) ?? FaultFor(FaultKind.BadGateway, client)) is not null)
                return;
            await (FaultFor(FaultKind.Stall, client)?.Removed ?? Task.CompletedTask);
            await server.SendAsync(bytes);
        }
    }

    private async Task CarryAnswers(Socket server, Socket client)
    {
        await foreach (var (bytes, arrived) in Pieces(server))
        {
            if (FaultFor(FaultKind.LoseResponse, client) is not null)
                return;
            await ((FaultFor(FaultKind.Stall, client) ?? FaultFor(FaultKind.HoldResponse, client))?.Removed ?? Task.CompletedTask);
            if (arrived + Latency - DateTime.UtcNow is { Ticks: > 0 } early)
                await Task.Delay(early);
            await (FaultFor(FaultKind.Trickle, client) is null ? client.SendAsync(bytes) : Trickle(bytes, client));
        }
        // Otherwise closing would reset the connection, and an answer that ends with it would count as broken.
        client.Shutdown(SocketShutdown.Send);
    }

    private static async Task Trickle(byte[] bytes, Socket client)
    {
        foreach (var piece in bytes.Chunk(100))
        {
            await client.SendAsync(piece);
            await Task.Delay(20);
        }
    }

    private byte[] ErrorPage() => Encoding.ASCII.GetBytes(
        $"HTTP/1.1 {ErrorStatus} Error\r\nContent-Type: text/html\r\nContent-Length: 14\r\nConnection: close\r\n\r\n<h1>Proxy</h1>");

    private Fault FaultFor(FaultKind kind, Socket client) =>
        faults.FirstOrDefault(fault => fault.Applies(kind, lastRequests.GetValueOrDefault(client, "")));

    // Reads ahead, so that latency is added once and not for each piece.
    private static IAsyncEnumerable<(byte[] Bytes, DateTime Arrived)> Pieces(Socket socket)
    {
        var pieces = Channel.CreateUnbounded<(byte[], DateTime)>();
        Task.Run(async () =>
        {
            var buffer = new byte[64 * 1024];
            while (await socket.ReceiveAsync(buffer) is > 0 and var count)
                pieces.Writer.TryWrite((buffer[..count], DateTime.UtcNow));
        }).ContinueWith(_ => pieces.Writer.Complete(), TaskScheduler.Default);
        return pieces.Reader.ReadAllAsync();
    }

    [GeneratedRegex(@"\A[A-Z]+ /\S*(?= HTTP/1)")]
    private static partial Regex RequestLine();
}
