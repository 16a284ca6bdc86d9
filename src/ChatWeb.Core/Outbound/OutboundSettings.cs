using System.Net;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Outbound;

/// <param name="Allow">The private networks that may be called.</param>
/// <param name="NoProxy">The networks that are called directly.</param>
/// <param name="ProxyResolves">Whether the proxy is given names. It must then refuse private addresses itself.</param>
internal sealed record OutboundSettings(IReadOnlyList<IPNetwork> Allow, Uri? Proxy, IReadOnlyList<IPNetwork> NoProxy, bool ProxyResolves)
{
    /// <summary>The value stays out of the refusal, because it may hold a password.</summary>
    public static Uri? ParseProxy(string? text) => string.IsNullOrWhiteSpace(text) ? null
        : Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "" }
            ? url
            : throw Refusal.Invalid(
                Phrase.Verbatim("Outbound:Proxy must be as http://proxy.example.com:3128, or http://user:password@host:3128."));
}
