using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Makes a team for each that an export has. One that is here already stays as it is.</summary>
internal sealed class TeamImporter(Database database, PeopleImporter people, ImportOptions options, ImportReport report)
{
    public async Task Add(IReadOnlyList<SourceTeam> teams)
    {
        var room = teams is [] ? 0 : TeamEditor.MaxTeams - await database.Find<long>("select count(*) from teams");
        foreach (var team in teams)
        {
            HashSet<PersonId> members = [];
            foreach (var member in team.Members)
                members.Add(await people.Get(member));
            members.ExceptWith(people.Erased);

            var name = team.Name.ToLowerInvariant();
            if (await database.Find<long[]>(
                "select array(select person_id from team_members where team_id = t.id) from teams t where name = @name",
                new { name }) is { } present)
            {
                report.LeaveOut(Omissions.TeamMembers, members.Numbers().Except(present).Count());
            }
            else if (report.Teams >= room || members.Count > TeamEditor.MaxMembers || !await IsFree(name))
            {
                report.LeaveOut(Omissions.Teams);
            }
            else
            {
                report.Teams++;
                if (!options.IsDryRun)
                    await database.InTransaction(transaction => Insert(transaction, name, members));
            }
        }
    }

    private async Task<bool> IsFree(string name) => Usernames.Suggest(name, attempt: 1) == name && !people.IsTaken(name)
        && !await database.Find<bool>(
            $"select exists (select from audit where deed = '{AuditAction.TeamDeleted}' and args ->> 'name' = @name)", new { name });

    private async Task Insert(Transaction transaction, string name, HashSet<PersonId> members)
    {
        await transaction.Run("""
            with team as (insert into teams (name) values (@name) on conflict do nothing returning id)
            insert into team_members select id, unnest(@members) from team
            """, new { name, members = members.Numbers() });
        await transaction.Audit(new(AuditAction.TeamCreated, options.By, Args: new { name }));
    }
}
