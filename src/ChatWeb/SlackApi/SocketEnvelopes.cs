using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>Socket Mode's framing: sends envelopes, and matches acknowledgements that arrive in any order.</summary>
internal sealed class SocketEnvelopes(WebSocket socket) : IDisposable
{
    private readonly SemaphoreSlim writing = new(1);
    private readonly ConcurrentDictionary<string, TaskCompletionSource<LooseJson>> pending = [];

    public async Task Write(object frame, CancellationToken cancel)
    {
        await writing.WaitAsync(cancel);
        try
        {
            await socket.SendAsync(
                JsonSerializer.SerializeToUtf8Bytes(frame, CompactJson.Options), WebSocketMessageType.Text, true, cancel);
        }
        finally
        {
            writing.Release();
        }
    }

    /// <returns>The acknowledgement, or nothing if none comes in time.</returns>
    public async Task<LooseJson> Send(string type, object payload, int retry, TimeSpan timeout, CancellationToken cancel)
    {
        var id = $"{Guid.NewGuid()}";
        var acknowledged = pending[id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            await Write(
                new
                {
                    envelope_id = id,
                    type,
                    payload,
                    accepts_response_payload = type != "events_api",
                    retry_attempt = retry,
                    retry_reason = retry > 0 ? "timeout" : "",
                },
                cancel);
            return await acknowledged.Task.WaitAsync(timeout, cancel);
        }
        catch (TimeoutException)
        {
            return default;
        }
        finally
        {
            pending.TryRemove(id, out _);
        }
    }

    /// <summary>Ends when the bot closes the socket, or sends more than a request may hold.</summary>
    public async Task Listen(CancellationToken cancel)
    {
        using var frame = new MemoryStream();
        var buffer = new byte[4096];
        while (frame.Length <= BodyLimit.MaxTextBytes
            && await socket.ReceiveAsync(buffer, cancel) is { MessageType: not WebSocketMessageType.Close } part)
        {
            frame.Write(buffer, 0, part.Count);
            if (!part.EndOfMessage)
                continue;
            var acknowledgement = LooseJson.Parse(Encoding.UTF8.GetString(frame.ToArray()));
            pending.GetValueOrDefault(acknowledgement["envelope_id"].Raw)?.TrySetResult(acknowledgement);
            frame.SetLength(0);
        }
    }

    public Task Close(CancellationToken cancel) => socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, cancel);

    public void Dispose() => writing.Dispose();
}
