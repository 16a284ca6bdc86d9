using ChatWeb.Core.Auth;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

/// <summary>The settings under Oidc. Without an authority, single sign-on is off.</summary>
/// <param name="Name">What the button calls the provider, if it has been given a name.</param>
internal sealed record OidcSettings(string? ClientId, string? ClientSecret, string? Name, string GroupsClaim, SsoRules Rules)
{
    public static readonly string[] Lists = ["Oidc:Domains", "Oidc:Groups", "Oidc:Scopes"];

    /// <summary>Whether the provider's addresses count as verified, whatever it says of them.</summary>
    public bool TrustsEmail { get; init; }

    /// <summary>Empty for the usual ones.</summary>
    public string[] Scopes { get; init; } = [];

    public string? Authority => Rules.Authority;

    public bool IsOn => Authority is not null;

    public static OidcSettings Read(IConfiguration configuration)
    {
        string? Text(string name) => configuration[$"Oidc:{name}"]?.Trim() is { Length: > 0 } text ? text : null;

        var isOnly = SwitchSetting.Read(configuration, "Oidc:Only") == true;
        if (isOnly && Text("Authority") is null)
            throw Refusal.Invalid("Oidc:Only would leave no way to sign in, since Oidc:Authority is not set.");
        var domains = Array.ConvertAll(ListSetting.Read(configuration, Lists[0], ',', ' '), domain => domain.TrimStart('@'));
        return new(
            Text("ClientId"), Text("ClientSecret"), Text("Name"), Text("GroupsClaim") ?? "groups",
            new(Text("Authority"), isOnly, domains, ListSetting.Read(configuration, Lists[1], ','), Text("AdminGroup")))
        {
            TrustsEmail = SwitchSetting.Read(configuration, "Oidc:TrustEmail") == true,
            Scopes = ListSetting.Read(configuration, Lists[2], ',', ' '),
        };
    }

    public static bool IsSafe(string? address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var url) && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
}
