using System.Net;
using ChatWeb.Core.Data;
using ChatWeb.Core.Outbound;
using Lib.Net.Http.WebPush;
using Lib.Net.Http.WebPush.Authentication;

namespace ChatWeb.Core.Notifications.Push;

/// <param name="Reason">It names the service, but not the endpoint, which is a secret.</param>
/// <param name="IsTransient">Whether a retry may succeed.</param>
internal sealed record PushFailure(string Reason, bool IsTransient, TimeSpan? RetryAfter = null, bool IsGone = false);

/// <summary>The sender's VAPID identity.</summary>
/// <param name="Contact">Where a push service can reach the operator.</param>
internal sealed record PushIdentity(VapidKey Key, string Contact);

/// <summary>Encrypts a push for one device, and hands it to that device's push service.</summary>
internal sealed class PushSender(
    OutboundClient outbound, PushDevices devices, VapidTokens tokens, SiteKeys keys, PublicUrl site, TimeProvider time)
{
    private const int TtlSeconds = 3 * 24 * 3600;

    // Safari refuses a contact on localhost.
    private const string NoContact = "mailto:chatweb@example.com";

    private readonly PushServiceClient client = new(outbound.ForSending) { AutoRetryAfter = false, DefaultTimeToLive = TtlSeconds };

    public async Task<PushIdentity> Identity() => new(
        await VapidKey.Of(keys),
        new Uri(await site.Get()) is { Scheme: "https", IsLoopback: false } url ? url.GetLeftPart(UriPartial.Authority) : NoContact);

    /// <returns>Null if the service took it. A device that the service no longer knows is removed.</returns>
    public async Task<PushFailure?> Send(PushIdentity identity, PushDevice device, PushContent content, CancellationToken cancel)
    {
        var endpoint = new Uri(device.Endpoint);
        var subscription = new PushSubscription { Endpoint = device.Endpoint };
        subscription.SetKey(PushEncryptionKeyName.P256DH, device.P256dh);
        subscription.SetKey(PushEncryptionKeyName.Auth, device.Auth);
        var message = new PushMessage(content.Write(site.Setting ?? device.Site)) { Urgency = PushMessageUrgency.High };
        try
        {
            await client.RequestPushMessageDeliveryAsync(
                subscription, message, tokens.For(identity, endpoint), VapidAuthenticationScheme.Vapid, cancel);
            return null;
        }
        catch (PushServiceClientException answer)
        {
            var failure = Read(answer, endpoint.Host);
            if (failure is { IsGone: true })
                await devices.Forget(device);
            return failure;
        }
        catch (HttpRequestException error)
        {
            var cause = error.GetBaseException();
            return new(
                $"{endpoint.Host} cannot be reached: {cause.Message.TrimEnd('.')}.", IsTransient: cause is not ForbiddenAddressException);
        }
    }

    private PushFailure? Read(PushServiceClientException answer, string host) => (int)answer.StatusCode switch
    {
        >= 200 and < 300 => null,
        404 or 410 => new($"{host} no longer knows this device, so it was removed.", IsTransient: false, IsGone: true),
        var status => new(
            $"{host} answered {status}.",
            IsTransient: status >= 500 || answer.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout,
            answer.Headers?.RetryAfter is { } retry ? retry.Delta ?? retry.Date - time.GetUtcNow() : null),
    };
}
