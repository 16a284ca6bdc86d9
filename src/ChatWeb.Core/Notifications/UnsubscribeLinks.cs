using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications;

/// <summary>Unsubscribe links, which work without signing in. They are signed instead of stored, so they never expire.</summary>
internal sealed class UnsubscribeLinks(SiteKeys keys, NotificationPreferences preferences)
{
    public async Task<string> SecretFor(PersonId person, string email)
    {
        var key = await keys.Get("unsubscribe", () => RandomNumberGenerator.GetBytes(32));
        return $"{person}-{Base64Url.EncodeToString(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{person} {email}")).AsSpan(..18))}";
    }

    public async Task<NotificationPreference> Open(string secret) =>
        long.TryParse(secret.Split('-')[0], out var id) && await preferences.Of([new PersonId(id)]) is [{ Email: { } email } preference]
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(await SecretFor(new(id), email)), Encoding.UTF8.GetBytes(secret))
            ? preference
            : throw Refusal.NotFound("This link is not whole, or no account has its address any more. Settings can turn mail off too.");

    public async Task Use(string secret) => await preferences.StopMail((await Open(secret)).PersonId);
}
