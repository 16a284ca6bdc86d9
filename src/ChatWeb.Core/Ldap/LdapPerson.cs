using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;

namespace ChatWeb.Core.Ldap;

/// <summary>A person's entry in the directory.</summary>
/// <param name="Id">The bytes of its stable id, in hexadecimal. It outlasts a new name or a move to another unit.</param>
/// <param name="Usernames">The first is what a new account's username is made from.</param>
internal sealed record LdapPerson(string Id, string Dn, string[] Usernames, string? Name, string? Email)
{
    public ExternalIdentity Identity => new(Person.LdapIssuer, Id, Email, Usernames.FirstOrDefault()?.Split('@')[0] ?? Name ?? "", Name);
}

/// <summary>What the directory holds for some people.</summary>
/// <param name="Groups">The ids of the entries in each group of the settings. One that was not found is missing.</param>
internal sealed record LdapSnapshot(List<LdapPerson> People, Dictionary<string, HashSet<string>> Groups);
