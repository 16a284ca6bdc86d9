using System.Buffers.Text;
using System.Security.Cryptography;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>What a browser gives for sending it a push. The keys are in base64url.</summary>
internal sealed record WebPushSubscription(string Endpoint, string P256dh, string Auth)
{
    public static WebPushSubscription Parse(OutboundPolicy policy, string? endpoint, string? p256dh, string? auth) => new(
        policy.Parse(endpoint, "'endpoint'").AbsoluteUri,
        Bytes(p256dh) is [4, ..] and { Length: 65 } point && IsOnCurve(point)
            ? Base64Url.EncodeToString(point)
            : throw Refusal.Invalid(Phrase.Verbatim("'p256dh' must be a public key on the curve P-256, uncompressed and in base64url.")),
        Bytes(auth) is { Length: 16 } secret
            ? Base64Url.EncodeToString(secret)
            : throw Refusal.Invalid(Phrase.Verbatim("'auth' must be 16 bytes in base64url.")));

    private static byte[] Bytes(string? text) => text?.TrimEnd('=').Replace('+', '-').Replace('/', '_') is { } url && Base64Url.IsValid(url)
        ? Base64Url.DecodeFromChars(url)
        : [];

    private static bool IsOnCurve(byte[] point)
    {
        try
        {
            using var key = ECDiffieHellman.Create(
                new ECParameters { Curve = ECCurve.NamedCurves.nistP256, Q = new() { X = point[1..33], Y = point[33..] } });
            return true;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
