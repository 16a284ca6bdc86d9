using System.DirectoryServices.Protocols;
using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Ldap;

/// <summary>The searches, on a bound connection. Every value goes into a filter as escaped bytes, so it stays text.</summary>
internal sealed partial class LdapSearch(LdapConnection connection, LdapSettings settings)
{
    public const int PageSize = 500;

    private const string IsGroup =
        "(|(objectClass=group)(objectClass=groupOfNames)(objectClass=groupOfUniqueNames)(objectClass=posixGroup))";

    // Active Directory's rule that also finds the members of nested groups.
    private const string InChain = "1.2.840.113556.1.4.1941";

    // Bits of userAccountControl: the account is disabled, or is a computer's or a trusted domain's.
    private const int NotAPerson = 0x2 | 0x800 | 0x1000 | 0x2000;

    private static readonly string[] StateAttributes = ["userAccountControl", "accountExpires", "nsAccountLock"];

    public List<LdapPerson> Everyone() => People("");

    public List<LdapPerson> WithId(string id) => People(AnyOf(settings.Attributes.Id, Convert.FromHexString(id)));

    public List<LdapPerson> WithLogin(string login) =>
        People(AnyOf([.. settings.Attributes.Username, .. settings.Attributes.Email], Encoding.UTF8.GetBytes(login)));

    public LdapSnapshot WithGroups(List<LdapPerson> people)
    {
        var among = people is [var only] ? AnyOf(settings.Attributes.Id, Convert.FromHexString(only.Id)) : "";
        var groups = new Dictionary<string, HashSet<string>>();
        foreach (var name in settings.Groups)
        {
            if (FindGroup(name) is not { } group)
                continue;
            // Not every server keeps memberOf, and Active Directory cuts a long list of members short. So both sides are asked.
            var listed = Texts(group, "member", "uniqueMember").Select(Comparable).Concat(Texts(group, "memberUid"))
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            var pointing = People(among + AnyOf(["memberOf", $"memberOf:{InChain}:"], Encoding.UTF8.GetBytes(group.DistinguishedName)));
            groups[name] = [.. people.Where(person => person.Usernames.Append(Comparable(person.Dn)).Any(listed.Contains))
                .Concat(pointing).Select(person => person.Id)];
        }
        return new(people, groups);
    }

    private static string AnyOf(string[] attributes, byte[] value)
    {
        var escaped = string.Concat(value.Select(each => $"\\{each:x2}"));
        return $"(|{string.Concat(attributes.Select(attribute => $"({attribute}={escaped})"))})";
    }

    private static IEnumerable<byte[]> Values(SearchResultEntry entry, string[] attributes) =>
        attributes.SelectMany(attribute => entry.Attributes[attribute]?.GetValues(typeof(byte[])).Cast<byte[]>() ?? []);

    private static IEnumerable<string> Texts(SearchResultEntry entry, params string[] attributes) =>
        Values(entry, attributes).Select(value => UserInput.Repair(Encoding.UTF8.GetString(value)));

    private static string Comparable(string dn) => SpaceAroundSeparator().Replace(dn, "$1");

    private static bool IsActive(SearchResultEntry entry)
    {
        long Number(string attribute) => long.TryParse(Texts(entry, attribute).FirstOrDefault(), out var number) ? number : 0;
        var hasExpired = Number("accountExpires") is > 0 and var expires && expires < DateTime.UtcNow.ToFileTimeUtc();
        return (Number("userAccountControl") & NotAPerson) == 0 && !hasExpired
            && !Texts(entry, "nsAccountLock").Contains("true", StringComparer.OrdinalIgnoreCase);
    }

    private List<LdapPerson> People(string conditions)
    {
        var (attributes, filter) = (settings.Attributes, $"(&{settings.Filter}{conditions})");
        return [.. Entries(settings.BaseDn!, filter, SearchScope.Subtree, [.. attributes.All, .. StateAttributes])
            .Where(IsActive).Select(entry => new LdapPerson(
                Convert.ToHexStringLower(Values(entry, attributes.Id).FirstOrDefault() ?? throw LdapFailure.Of("NoId")),
                entry.DistinguishedName,
                [.. Texts(entry, attributes.Username)],
                UserInput.ExternalName(Texts(entry, attributes.Name).FirstOrDefault()),
                EmailAddresses.TryParse(Texts(entry, attributes.Email).FirstOrDefault())))];
    }

    private SearchResultEntry? FindGroup(string name)
    {
        string[] attributes = ["member", "uniqueMember", "memberUid"];
        try
        {
            var found = name.Contains('=')
                ? Entries(name, "(objectClass=*)", SearchScope.Base, attributes)
                : Entries(settings.BaseDn!, $"(&{IsGroup}{AnyOf(["cn"], Encoding.UTF8.GetBytes(name))})", SearchScope.Subtree, attributes);
            return found is [var only] ? only : null;
        }
        catch (DirectoryOperationException error) when (error.Response?.ResultCode is ResultCode.NoSuchObject or ResultCode.InvalidDNSyntax)
        {
            return null;
        }
    }

    // A page that fails throws, so a part of the directory never passes for the whole.
    private List<SearchResultEntry> Entries(string root, string filter, SearchScope scope, string[] attributes)
    {
        var (entries, page) = (new List<SearchResultEntry>(), new PageResultRequestControl(PageSize) { IsCritical = false });
        var request = new SearchRequest(root, filter, scope, attributes) { Controls = { page } };
        do
        {
            var response = (SearchResponse)connection.SendRequest(request);
            if (response.ResultCode != ResultCode.Success)
                throw new DirectoryOperationException(response);
            entries.AddRange(response.Entries.Cast<SearchResultEntry>());
            page.Cookie = response.Controls.OfType<PageResultResponseControl>().FirstOrDefault()?.Cookie ?? [];
        }
        while (page.Cookie.Length > 0);
        return entries;
    }

    [GeneratedRegex(" *([,=]) *")]
    private static partial Regex SpaceAroundSeparator();
}
