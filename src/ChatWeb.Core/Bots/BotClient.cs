using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Bots;

/// <param name="Failure">Null if the bot took the call.</param>
/// <param name="IsFinal">Whether the bot has asked not to be sent it again.</param>
internal sealed record BotReply(string Body, Phrase? Failure, bool IsFinal = false, TimeSpan? RetryAfter = null);

/// <summary>Posts to a bot's URL, with Slack's request signature.</summary>
internal sealed class BotClient(OutboundClient outbound, BotAccounts bots, TimeProvider time)
{
    /// <param name="retry">How often it has been sent before.</param>
    public Task<BotReply> Send(Bot bot, object payload, int retry, CancellationToken cancel) =>
        Call(bot, JsonSerializer.SerializeToUtf8Bytes(payload, CompactJson.Options), "application/json", retry, cancel);

    public async Task<BotReply> SendForm(Bot bot, Dictionary<string, string> fields, CancellationToken cancel)
    {
        using var form = new FormUrlEncodedContent(fields);
        return await Call(bot, await form.ReadAsByteArrayAsync(cancel), form.Headers.ContentType!.MediaType!, retry: 0, cancel);
    }

    /// <summary>Slack's url_verification check.</summary>
    /// <param name="url">It need not be the one that is saved.</param>
    public async Task Verify(Bot bot, string? url, CancellationToken cancel)
    {
        if (url is null || bot.SigningSecret is null)
            throw Refusal.Conflict("The bot needs a URL and secrets first.");
        var challenge = Secret.New();
        var reply = await Send(bot with { Url = url }, new { type = "url_verification", challenge }, retry: 0, cancel);
        var failure = reply.Failure ?? (reply.Body.Contains(challenge) ? null : "It answered, but not with the challenge.");
        if (url == bot.Url)
            await bots.RecordCall(bot, failure);
        if (failure is not null)
            throw Refusal.Undelivered($"The test failed. {failure}");
    }

    private async Task<BotReply> Call(Bot bot, byte[] body, string type, int retry, CancellationToken cancel)
    {
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        byte[] signed = [.. Encoding.ASCII.GetBytes($"v0:{now}:"), .. body];
        using var request = new HttpRequestMessage(HttpMethod.Post, bot.Url) { Content = new ByteArrayContent(body) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue(type);
        request.Headers.Add("X-Slack-Request-Timestamp", $"{now}");
        request.Headers.Add(
            "X-Slack-Signature", $"v0={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(bot.SigningSecret!), signed))}");
        if (retry > 0)
        {
            request.Headers.Add("X-Slack-Retry-Num", $"{retry}");
            request.Headers.Add("X-Slack-Retry-Reason", "http_error");
        }
        try
        {
            using var answer = await outbound.ForSending.SendAsync(request, cancel);
            return new(
                Encoding.UTF8.GetString(await answer.Content.ReadAsByteArrayAsync(cancel)),
                answer.IsSuccessStatusCode ? null : Phrase.Of($"It answered with {(int)answer.StatusCode}."),
                IsFinal: answer.Headers.Contains("X-Slack-No-Retry"), answer.Headers.RetryAfter?.Delta);
        }
        catch (HttpRequestException error)
        {
            return new("", OutboundException.ReasonOf(error));
        }
    }
}
