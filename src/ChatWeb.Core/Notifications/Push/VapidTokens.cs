using Lib.Net.Http.WebPush.Authentication;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>Signs one token for each push service an hour, as Apple asks, and not one for each push.</summary>
internal sealed class VapidTokens : IDisposable
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private readonly MemoryCache signed = new(new MemoryCacheOptions());

    public VapidAuthentication For(PushIdentity identity, Uri endpoint)
    {
        var origin = endpoint.GetLeftPart(UriPartial.Authority);
        lock (signed)
        {
            return signed.GetOrCreate((identity, origin), _ => Sign(identity, origin),
                new() { AbsoluteExpirationRelativeToNow = Lifetime })!;
        }
    }

    public void Dispose() => signed.Dispose();

    // By default, the library would sign for the origin without its port.
    private static VapidAuthentication Sign(PushIdentity identity, string origin)
    {
        var authentication = new VapidAuthentication(identity.Key.Public, identity.Key.Private)
        {
            Subject = identity.Contact,
            TokenCache = new OneToken(),
        };
        authentication.GetVapidSchemeAuthenticationHeaderValueParameter(origin);
        return authentication;
    }

    private sealed class OneToken : IVapidTokenCache
    {
        private string? kept;

        public string? Get(string audience) => kept;

        public void Put(string audience, DateTimeOffset expiration, string token) => kept = token;
    }
}
