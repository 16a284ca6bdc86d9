using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Ldap;

internal enum LdapChangeKind { Reactivate, Rename, MakeAdmin, MakeMember, JoinTeam, LeaveTeam, Deactivate }

/// <param name="Value">The new name, or the team.</param>
internal sealed record LdapChange(LdapChangeKind Kind, LinkedPerson Person, string Value = "")
{
    public Phrase Description => Kind switch
    {
        LdapChangeKind.Reactivate => $"Reactivate @{Person.Username}",
        LdapChangeKind.Rename => $"Rename @{Person.Username} to {Value}",
        LdapChangeKind.MakeAdmin => $"Make @{Person.Username} an admin",
        LdapChangeKind.MakeMember => $"Make @{Person.Username} a member",
        LdapChangeKind.JoinTeam => $"Add @{Person.Username} to the team @{Value}",
        LdapChangeKind.LeaveTeam => $"Remove @{Person.Username} from the team @{Value}",
        _ => Phrase.Of($"Deactivate @{Person.Username}"),
    };
}
