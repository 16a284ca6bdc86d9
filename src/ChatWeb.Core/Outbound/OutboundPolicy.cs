using System.Net;
using System.Net.Sockets;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Outbound;

internal enum Objection { NotPublic, LacksTls }

/// <summary>Which IP addresses a user-supplied URL may reach: public ones, and the networks in Outbound:Allow.</summary>
internal sealed class OutboundPolicy(IReadOnlyList<IPNetwork> allowed)
{
    private const int MaxUrlLength = 2000;

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    // IANA's special-purpose blocks, multicast, and the one address outside them at which Azure talks to its machines.
    private static readonly IPNetwork[] NotPublic = Array.ConvertAll(
        [
            "0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "168.63.129.16/32", "169.254.0.0/16", "172.16.0.0/12",
            "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24",
            "224.0.0.0/3", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20",
        ],
        (string network) => IPNetwork.Parse(network));

    /// <summary>Why this address must not be called, or null if it may be.</summary>
    /// <param name="lacksTls">Whether the call carries something private over plain HTTP.</param>
    public Objection? WhyForbidden(IPAddress address, bool lacksTls)
    {
        address = Unwrapped(address);
        if (allowed.Any(network => network.Contains(address)))
            return null;
        var isPublic = (address.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(address))
            && !NotPublic.Any(network => network.Contains(address));
        return !isPublic ? Objection.NotPublic : lacksTls ? Objection.LacksTls : null;
    }

    /// <summary>Parses a URL to post to, and refuses what is known to be forbidden without a DNS lookup.</summary>
    public Uri Parse(string? text, string field)
    {
        if (text is not { Length: <= MaxUrlLength } || text.Any(char.IsControl) || !Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw Refusal.Invalid(Phrase.Plural(
                MaxUrlLength,
                "{1} must be an https address of at most {0} character, with no password in it.",
                "{1} must be an https address of at most {0} characters, with no password in it.", field));
        }

        var lacksTls = url.Scheme == Uri.UriSchemeHttp;
        IPAddress[] known = IPAddress.TryParse(url.DnsSafeHost, out var literal) ? [literal]
            : url.IsLoopback ? [IPAddress.Loopback, IPAddress.IPv6Loopback]
            : [];
        if (known.Length > 0 && known.All(address => WhyForbidden(address, lacksTls) is not null))
        {
            throw Refusal.Invalid(WhyForbidden(known[0], lacksTls) == Objection.LacksTls
                ? Phrase.Of($"{field} leads to {url.Host}, which must be called with https.")
                : $"{field} leads to {url.Host}, which is not a public address, and Outbound:Allow does not name it.");
        }
        return lacksTls && allowed.Count == 0 ? throw Refusal.Invalid($"{field} must be an https address.") : url;
    }

    // Both of these forms reach the IPv4 address in their last four bytes.
    private static IPAddress Unwrapped(IPAddress address) =>
        address.IsIPv4MappedToIPv6 || Nat64.Contains(address) ? new(address.GetAddressBytes().AsSpan(^4)) : address;
}
