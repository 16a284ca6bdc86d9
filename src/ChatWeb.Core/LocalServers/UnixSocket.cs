using System.Net.Sockets;

namespace ChatWeb.Core.LocalServers;

internal static class UnixSocket
{
    /// <summary>Whether a server listens there. If one does, it is sent the text.</summary>
    public static async Task<bool> Accepts(string path, string text = "")
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(path));
            await socket.SendAsync(System.Text.Encoding.ASCII.GetBytes(text));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
