using System.Buffers.Text;
using System.Net.WebSockets;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ChatWeb.BrowserTests.Engines;

/// <summary>Stands on loopback where Mozilla's push service would. It passes each push on unread, for Firefox to decrypt.</summary>
internal sealed class PushServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private WebSocket firefox;

    private PushServer()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.UseWebSockets();
        app.MapGet("/", Converse);
        app.MapPost("/{channel}", PassOn);
    }

    public string SocketUrl => app.Urls.Single().Replace("http", "ws");

    public static async Task<PushServer> Start()
    {
        var server = new PushServer();
        await server.app.StartAsync();
        return server;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task Converse(HttpContext context)
    {
        using var socket = firefox = await context.WebSockets.AcceptWebSocketAsync("push-notification");
        var buffer = new byte[4096];
        while (await socket.ReceiveAsync(buffer, default) is { MessageType: WebSocketMessageType.Text, Count: var count })
        {
            var heard = JsonSerializer.Deserialize<Heard>(buffer.AsSpan(0, count), JsonSerializerOptions.Web);
            if (heard.MessageType == "hello")
                await Say(new { messageType = "hello", status = 200, uaid = $"{Guid.Empty:N}", use_webpush = true });
            if (heard is { MessageType: "register", ChannelId: var channelID })
                await Say(new { messageType = "register", status = 200, channelID, pushEndpoint = $"{app.Urls.Single()}/{channelID}" });
        }
    }

    private async Task<IResult> PassOn(string channel, Stream body)
    {
        using var bytes = new MemoryStream();
        await body.CopyToAsync(bytes);
        await Say(new
        {
            messageType = "notification",
            channelID = channel,
            version = $"{Guid.NewGuid()}",
            data = Base64Url.EncodeToString(bytes.ToArray()),
            headers = new { encoding = "aes128gcm" },
        });
        return Results.Created();
    }

    private Task Say(object message) =>
        firefox.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, endOfMessage: true, default);

    private sealed record Heard(string MessageType, string ChannelId);
}
