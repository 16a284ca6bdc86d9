using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;

namespace ChatWeb.Core.Ldap;

/// <summary>Brings linked accounts into line with the directory: all of them for a sync, and one for a sign-in.</summary>
internal sealed class LdapUpdater(
    Database database, LdapSettings settings, LinkedAccounts linked, PersonRenamer renamer, SearchIndexer indexer)
{
    private const string Variant = AuditSentences.ByLdap;

    /// <summary>In the order to apply them: new admins come before those who go, since one must remain.</summary>
    /// <param name="accounts">Each that is not in the snapshot has left.</param>
    public async Task<List<LdapChange>> Plan(List<LinkedPerson> accounts, LdapSnapshot snapshot)
    {
        var entries = snapshot.People.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id);
        var returning = await DeactivatedBySync(accounts.Where(account => account.IsDeactivated && entries.ContainsKey(account.EntryId)));
        var admins = snapshot.Groups.GetValueOrDefault(settings.AdminGroup ?? "");
        var changes = new List<LdapChange>();
        foreach (var account in accounts.Where(account => !account.IsDeactivated || returning.Contains(account.Id)))
        {
            if (entries.GetValueOrDefault(account.EntryId) is not { } entry)
            {
                changes.Add(new(LdapChangeKind.Deactivate, account));
                continue;
            }
            if (account.IsDeactivated)
                changes.Add(new(LdapChangeKind.Reactivate, account));
            if (entry.Name is { } name && name != account.Name)
                changes.Add(new(LdapChangeKind.Rename, account, name));
            if (admins?.Contains(entry.Id) is { } isIn && (isIn ? !(account.IsAdmin && account.WasInAdminGroup) : account.WasInAdminGroup))
                changes.Add(new(isIn ? LdapChangeKind.MakeAdmin : LdapChangeKind.MakeMember, account));
        }
        return [.. changes.Concat(await PlanTeams(accounts, snapshot)).OrderBy(change => change.Kind)];
    }

    /// <returns>Those that were refused, each with its reason.</returns>
    public async Task<Dictionary<LdapChange, Refusal>> Apply(List<LdapChange> changes)
    {
        var refused = new Dictionary<LdapChange, Refusal>();
        foreach (var change in changes)
        {
            try
            {
                await database.InTransaction(transaction => Apply(transaction, change));
            }
            catch (Refusal refusal)
            {
                refused[change] = refusal;
            }
        }
        if (changes.Exists(change => change.Kind == LdapChangeKind.Rename))
            await indexer.CatchUp();
        return refused;
    }

    // Whom an admin has deactivated stays so.
    private async Task<HashSet<PersonId>> DeactivatedBySync(IEnumerable<LinkedPerson> accounts) => [.. await database.List<PersonId>($"""
        select subject_id from (
            select distinct on (subject_id) subject_id, variant from audit
            where deed = '{AuditAction.Deactivated}' and subject_id = any(@ids) order by subject_id, id desc) latest
        where variant = @Variant
        """, new { ids = accounts.Select(account => account.Id).Numbers(), Variant })];

    // Members who are not linked, such as guests, are left to the admins. So is a team that lacks one of its groups.
    private async Task<List<LdapChange>> PlanTeams(List<LinkedPerson> accounts, LdapSnapshot snapshot)
    {
        var present = (await database.List<(string, long)>(
            "select name, person_id from team_members join teams on id = team_id where person_id = any(@ids)",
            new { ids = accounts.Select(account => account.Id).Numbers() })).ToHashSet();
        return [..
            from team in settings.TeamGroups.GroupBy(each => each.Team, each => each.Group)
            where team.All(snapshot.Groups.ContainsKey)
            from account in accounts
            let belongs = team.Any(name => snapshot.Groups[name].Contains(account.EntryId))
            where belongs != present.Contains((team.Key, account.Id.Value))
            select new LdapChange(belongs ? LdapChangeKind.JoinTeam : LdapChangeKind.LeaveTeam, account, team.Key)];
    }

    private async Task Apply(Transaction transaction, LdapChange change)
    {
        var (kind, person) = (change.Kind, change.Person.Id);
        var oldName = kind == LdapChangeKind.Rename ? await renamer.SetName(transaction, person, change.Value) : null;
        if (!(await People.Lock(transaction, person)).UsesLdap)
            throw Refusal.Conflict(Phrase.Verbatim("The account has been unlinked meanwhile."));
        await (kind switch
        {
            LdapChangeKind.Rename => oldName is null ? Task.CompletedTask
                : transaction.Audit(
                    new(AuditAction.NameSet, null, person, Variant: Variant, Args: new { old = oldName, @new = change.Value })),
            LdapChangeKind.MakeAdmin => linked.SyncAdminRole(transaction, Person.LdapIssuer, person, isIn: true),
            LdapChangeKind.MakeMember => Demote(transaction, person),
            LdapChangeKind.JoinTeam or LdapChangeKind.LeaveTeam =>
                TeamEditor.SetByLdap(transaction, change.Value, person, isMember: kind == LdapChangeKind.JoinTeam),
            _ => Deactivation.Set(transaction, by: null, person, deactivated: kind == LdapChangeKind.Deactivate, Variant),
        });
    }

    private async Task Demote(Transaction transaction, PersonId person)
    {
        await Roles.EnsureNotLastAdmin(transaction, person);
        await linked.SyncAdminRole(transaction, Person.LdapIssuer, person, isIn: false);
    }
}
