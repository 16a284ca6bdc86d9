using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Auth;

/// <summary>Why a provider's e-mail address does not count. The audit log stores these names.</summary>
internal enum EmailDoubt { Missing, NotVerified, PersonalAccount, Unusable }

/// <summary>A person as an OIDC provider or an LDAP directory describes them.</summary>
/// <param name="Email">Only an address that can be trusted to be theirs.</param>
/// <param name="Handle">What a new account's username is made from.</param>
internal sealed record ExternalIdentity(string Issuer, string Subject, string? Email, string Handle, string? Name)
{
    public bool IsFromLdap => Issuer == Person.LdapIssuer;

    public EmailDoubt? EmailDoubt { get; init; }

    /// <summary>Null if the provider has left them out, which does not mean that there are none.</summary>
    public string[]? Groups { get; init; } = [];

    /// <summary>How long ago they authenticated at the provider.</summary>
    public TimeSpan Age { get; init; }
}
