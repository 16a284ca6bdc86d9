using System.Buffers.Text;
using System.Security.Cryptography;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>The key by which push services know this site (RFC 8292), in base64url. Every subscription is tied to it.</summary>
internal sealed record VapidKey(string Public, string Private)
{
    private const int PointBytes = 65;

    public static async Task<VapidKey> Of(SiteKeys keys)
    {
        var stored = await keys.Get("push", Make);
        return new(Base64Url.EncodeToString(stored.AsSpan(..PointBytes)), Base64Url.EncodeToString(stored.AsSpan(PointBytes..)));
    }

    private static byte[] Make()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var parts = key.ExportParameters(includePrivateParameters: true);
        return [4, .. parts.Q.X!, .. parts.Q.Y!, .. parts.D!];
    }
}
