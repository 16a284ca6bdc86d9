using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Ldap;

/// <summary>Which attributes describe a person. Of each list, the first that an entry has counts.</summary>
/// <param name="Username">A person can sign in with any of these, and with their address.</param>
internal sealed record LdapAttributes(string[] Id, string[] Username, string[] Name, string[] Email)
{
    /// <summary>These suit both OpenLDAP and Active Directory.</summary>
    public static LdapAttributes Default { get; } =
        new(["entryUUID", "objectGUID"], ["sAMAccountName", "uid", "userPrincipalName"], ["displayName", "cn"], ["mail"]);

    public string[] All => [.. Id, .. Username, .. Name, .. Email];
}

/// <summary>A group whose people form a team.</summary>
/// <param name="Group">Its DN, or its cn.</param>
internal sealed partial record TeamGroup(string Team, string Group)
{
    /// <summary>The team is named after the group, unless the text starts with a name and a colon.</summary>
    public static TeamGroup Parse(string text)
    {
        var parts = Parts().Match(text).Groups;
        var team = parts["team"].Success ? parts["team"].Value : parts["name"].Value.Trim().Replace(' ', '-');
        return new(parts["team"].Success || team.Any(char.IsAsciiLetterOrDigit)
            ? Usernames.Suggest(team, attempt: 1).ToLowerInvariant()
            : throw Refusal.BadSetting("Ldap:TeamGroups", text, "given a team's name in Latin letters, as in 'oncall:GROUP'"),
            parts["group"].Value);
    }

    [GeneratedRegex(@"^((?<team>[A-Za-z0-9._-]+):\s*)?(?<group>([^=]+=)?(?<name>(\\.|[^,\\])*).*)", RegexOptions.Singleline)]
    private static partial Regex Parts();
}

/// <summary>The settings under Ldap. Without a URL, LDAP is off.</summary>
/// <param name="StartTls">Null uses it for any ldap:// URL but a loopback one.</param>
/// <param name="CertificatesFolder">Holds the authorities to trust, in place of the system's.</param>
/// <param name="Filter">Which entries are people who may sign in.</param>
internal sealed record LdapSettings(
    string? Url, string? BaseDn, string? BindDn, string? BindPassword, bool? StartTls, string? CertificatesFolder, string Filter,
    LdapAttributes Attributes, string? AdminGroup, TeamGroup[] TeamGroups)
{
    public const string DefaultFilter = "(objectClass=person)";

    public bool IsOn => Url is not null;

    public Uri? Server => Uri.TryCreate(Url, UriKind.Absolute, out var url)
        && url is { Scheme: "ldap" or "ldaps", Host: not "", UserInfo: "", PathAndQuery: "/" or "" } ? url : null;

    public bool UsesLdaps => Server?.Scheme == "ldaps";

    public bool UsesStartTls => !UsesLdaps && (StartTls ?? Server?.IsLoopback != true);

    public int Port => Server is { Port: > 0 } server ? server.Port : UsesLdaps ? 636 : 389;

    /// <summary>What is wrong with these settings. The site still starts, because people who are signed in do not need LDAP.</summary>
    public Refusal? Problem => this switch
    {
        { Server: null } or { BaseDn: null } => LdapFailure.Of("Incomplete"),
        { UsesLdaps: false, UsesStartTls: false, Server.IsLoopback: false } => LdapFailure.Of("Unencrypted"),
        { BindDn: not null, BindPassword: null } => LdapFailure.Of("NoBindPassword"),
        { CertificatesFolder: { } folder } when !Directory.Exists(folder) => LdapFailure.Of("NoCertificates", folder),
        _ => null,
    };

    /// <summary>Those of the teams and of the admins.</summary>
    public IEnumerable<string> Groups => TeamGroups.Select(each => each.Group).Append(AdminGroup).OfType<string>().Distinct();
}
