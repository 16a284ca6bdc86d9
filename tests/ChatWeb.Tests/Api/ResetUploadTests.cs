using System.Net.Sockets;
using System.Text;

namespace ChatWeb.Tests.Api;

public class ResetUploadTests : SiteTest
{
    [Theory]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData("multipart/form-data; boundary=x")]
    public async Task A_connection_that_is_reset_in_the_middle_of_a_form_logs_no_error(string type)
    {
        var url = new Uri($"{Node.Url}");
        var request = Encoding.ASCII.GetBytes(
            $"POST /chats/{General}/messages HTTP/1.1\r\nHost: {url.Authority}\r\nContent-Type: {type}\r\n" +
            $"Authorization: Bearer {AsAda.Token}\r\n" +
            "Content-Length: 100\r\nExpect: 100-continue\r\n\r\n");

        for (var i = 0; i < 40; i++)
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { LingerState = new(true, 0) };
            await socket.ConnectAsync(url.Host, url.Port);
            await socket.SendAsync(request);
            var answer = new byte[12];
            await socket.ReceiveAsync(answer);
            Assert.Equal("HTTP/1.1 100", Encoding.ASCII.GetString(answer));
        }

        (await AsAda.Get("/inbox")).Is(200);
        Assert.Empty(Node.Errors);
    }
}
