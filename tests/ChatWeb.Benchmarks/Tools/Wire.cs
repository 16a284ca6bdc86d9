using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>HTTP on bare sockets, so that thousands of simulated people leave the two cores to the site.</summary>
internal sealed class Wire(int port) : IDisposable
{
    private readonly ConcurrentStack<(Socket Socket, byte[] Buffer)> idle = [];

    public string Url => $"http://127.0.0.1:{port}";

    /// <summary>For a post that has no body, and whose answer has none. Connections are shared, as behind a proxy.</summary>
    public async Task<int> Post(string path, string signIn)
    {
        var (socket, buffer) = idle.TryPop(out var kept) ? kept : (await Connect(), new byte[1024]);
        try
        {
            await socket.SendAsync(Request($"POST {path}", signIn, "Content-Length: 0\r\nHX-Request: true\r\n"));
            var status = await socket.ReceiveAsync(buffer.AsMemory()) > 12 ? int.Parse(buffer.AsSpan(9, 3)) : throw new SocketException();
            if (status == 204)
                idle.Push((socket, buffer));
            else
                socket.Dispose();
            return status;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Hands over the text of a stream as it comes, in whole events, until it ends.</summary>
    public async Task Listen(string path, string signIn, Action<ReadOnlySpan<byte>> heard, CancellationToken stop)
    {
        using var socket = await Connect();
        await socket.SendAsync(Request($"GET {path}", signIn, ""));
        var (raw, rawEnd, text, textEnd, hasHead) = (new byte[4096], 0, new byte[4096], 0, false);
        while (await socket.ReceiveAsync(raw.AsMemory(rawEnd), stop) is > 0 and var count)
        {
            var rest = raw.AsSpan(0, rawEnd + count);
            if (!hasHead && rest.IndexOf("\r\n\r\n"u8) is >= 0 and var headEnd)
            {
                hasHead = rest.StartsWith("HTTP/1.1 200"u8) ? true : throw new SocketException();
                rest = rest[(headEnd + 4)..];
            }
            while (hasHead && rest.IndexOf("\r\n"u8) is > 0 and var digits
                && int.Parse(rest[..digits], System.Globalization.NumberStyles.HexNumber) is var size && rest.Length >= digits + size + 4)
            {
                if (size == 0)
                    return;
                if (textEnd + size > text.Length)
                    Array.Resize(ref text, 2 * (textEnd + size));
                rest.Slice(digits + 2, size).CopyTo(text.AsSpan(textEnd));
                textEnd += size;
                rest = rest[(digits + size + 4)..];
            }
            rest.CopyTo(raw);
            if ((rawEnd = rest.Length) == raw.Length)
                Array.Resize(ref raw, 2 * raw.Length);
            if (text.AsSpan(0, textEnd).EndsWith("\n\n"u8))
            {
                heard(text.AsSpan(0, textEnd));
                textEnd = 0;
            }
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out var each))
            each.Socket.Dispose();
    }

    private static byte[] Request(string line, string signIn, string headers) =>
        Encoding.ASCII.GetBytes($"{line} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: chatweb={signIn}\r\n{headers}\r\n");

    private async Task<Socket> Connect()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        { LingerState = new(true, 0), NoDelay = true };
        try
        {
            await socket.ConnectAsync(IPAddress.Loopback, port);
            return socket;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }
}
