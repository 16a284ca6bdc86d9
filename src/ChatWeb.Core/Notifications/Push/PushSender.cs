using ChatWeb.Core.Data;
using ChatWeb.Core.Outbound;
using Lib.Net.Http.WebPush;
using Lib.Net.Http.WebPush.Authentication;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>The sender's VAPID identity.</summary>
/// <param name="Contact">Where a push service can reach the operator.</param>
internal sealed record PushIdentity(VapidKey Key, string Contact);

/// <summary>Encrypts a push for one device, and hands it to that device's push service.</summary>
internal sealed class PushSender(
    OutboundClient outbound, PushDevices devices, VapidTokens tokens, SiteKeys keys, PublicUrl site, TimeProvider time)
{
    private const int TtlSeconds = 3 * 24 * 3600;

    private const string NoContact = "mailto:chatweb@example.com";

    private static readonly string[] PrivateEndings =
        [".local", ".localhost", ".localdomain", ".invalid", ".test", ".internal", ".intranet", ".lan", ".home", ".corp", ".arpa"];

    private readonly PushServiceClient client = new(outbound.ForSending) { AutoRetryAfter = false, DefaultTimeToLive = TtlSeconds };

    public async Task<PushIdentity> Identity() => new(await VapidKey.Of(keys), ContactOf(new(await site.Get())));

    /// <summary>Apple refuses every push whose contact is not on a public domain.</summary>
    public static string ContactOf(Uri site) =>
        site is { Scheme: "https", HostNameType: UriHostNameType.Dns } && site.Host.TrimEnd('.') is var host && host.Contains('.')
        && !PrivateEndings.Any(ending => host.EndsWith(ending, StringComparison.Ordinal))
            ? site.GetLeftPart(UriPartial.Authority)
            : NoContact;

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
            var failure = PushFailure.Of(answer, endpoint, time.GetUtcNow());
            if (failure is { IsGone: true })
                await devices.Forget(device);
            return failure;
        }
        catch (HttpRequestException error)
        {
            return new(
                $"{endpoint.Host} cannot be reached: {OutboundException.ReasonOf(error)}",
                IsTransient: error.GetBaseException() is not ForbiddenAddressException);
        }
    }
}
