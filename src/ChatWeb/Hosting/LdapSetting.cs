using System.Text.RegularExpressions;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static partial class LdapSetting
{
    public static readonly string[] Lists =
        ["Ldap:IdAttribute", "Ldap:UsernameAttribute", "Ldap:NameAttribute", "Ldap:EmailAttribute", "Ldap:TeamGroups"];

    public static readonly string[] Names =
    [
        "Ldap:Url", "Ldap:BaseDn", "Ldap:BindDn", "Ldap:BindPassword", "Ldap:StartTls", "Ldap:CertificatesFolder", "Ldap:Filter",
        "Ldap:AdminGroup",
    ];

    public static LdapSettings Read(IConfiguration configuration)
    {
        string? Text(string name) => configuration[$"Ldap:{name}"]?.Trim() is { Length: > 0 } text ? text : null;

        string[] Attributes(string name, string[] usual) => ListSetting.Read(configuration, $"Ldap:{name}Attribute", ',', ' ') switch
        {
            [] => usual,
            var given when given.All(AttributeName().IsMatch) => given,
            var given => throw Refusal.BadSetting($"Ldap:{name}Attribute", string.Join(", ", given), "the names of attributes"),
        };

        var (filter, usual) = (Text("Filter") ?? LdapSettings.DefaultFilter, LdapAttributes.Default);
        return new(
            Text("Url"), Text("BaseDn"), Text("BindDn"), configuration["Ldap:BindPassword"] is [_, ..] password ? password : null,
            SwitchSetting.Read(configuration, "Ldap:StartTls"), Text("CertificatesFolder"), filter.StartsWith('(') ? filter : $"({filter})",
            new(
                Attributes("Id", usual.Id), Attributes("Username", usual.Username), Attributes("Name", usual.Name),
                Attributes("Email", usual.Email)),
            Text("AdminGroup"), Array.ConvertAll(ListSetting.Read(configuration, "Ldap:TeamGroups", ';'), TeamGroup.Parse));
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9-]*\z")]
    private static partial Regex AttributeName();
}
