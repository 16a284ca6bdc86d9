using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Ldap;

/// <summary>An account that is linked to an entry of the directory.</summary>
/// <param name="WasInAdminGroup">When that was last looked at.</param>
internal sealed record LinkedPerson(
    PersonId Id, string EntryId, string Username, string Name, bool IsAdmin, bool IsDeactivated, bool WasInAdminGroup)
{
    public const string Select = $"""
        select id, subject as entry_id, username, name, is_admin, is_deactivated, in_admin_group as was_in_admin_group
        from sign_ons join people on id = person_id where issuer = '{Person.LdapIssuer}'
        """;
}
