using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;
using Lib.Net.Http.WebPush;

namespace ChatWeb.Core.Notifications.Push;

/// <param name="Summary">It names the service, but not the endpoint, which is a secret.</param>
/// <param name="IsTransient">Whether a retry may succeed.</param>
/// <param name="Quote">The service's own words. Only admins see them, since anyone can name an endpoint in an allowed network.</param>
internal sealed partial record PushFailure(
    Phrase Summary, bool IsTransient, TimeSpan? RetryAfter = null, bool IsGone = false, string Quote = "")
{
    private const int MaxQuoteLength = 200;

    public Phrase Reason => Quote == "" ? Summary : $"{Summary} It says: {Quote}";

    /// <returns>Null if the service took the push.</returns>
    public static PushFailure? Of(PushServiceClientException answer, Uri endpoint, DateTimeOffset now) => (int)answer.StatusCode switch
    {
        >= 200 and < 300 => null,
        404 or 410 => new($"{endpoint.Host} no longer knows this device, so it was removed.", IsTransient: false, IsGone: true),
        var status => new(
            $"{endpoint.Host} answered {status}.",
            // Edge's service throttles with 406.
            IsTransient: status >= 500
                || answer.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout or HttpStatusCode.NotAcceptable,
            answer.Headers?.RetryAfter is { } retry ? retry.Delta ?? retry.Date - now : null,
            Quote: UserInput.Shorten(Token().Replace(Space().Replace(UserInput.Repair(Words(answer)), " "), "…").Trim(), MaxQuoteLength)),
    };

    // Apple and Mozilla answer in JSON, Google in text, and Microsoft in a header.
    private static string Words(PushServiceClientException answer)
    {
        if (answer.Headers?.TryGetValues("X-WNS-Error-Description", out var descriptions) == true)
            return descriptions.First();
        var body = answer.Body?.Trim() ?? "";
        try
        {
            return body is ['{', ..] && JsonElement.Parse(body) is var json
                && (json.TryGetProperty("reason", out var words) || json.TryGetProperty("message", out words)) ? $"{words}"
                : body is ['<', ..] ? ""
                : body;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return body;
        }
    }

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Space();

    // A service may repeat the endpoint or the signature.
    [GeneratedRegex(@"[\w%:=+/.-]{40,}")]
    private static partial Regex Token();
}
