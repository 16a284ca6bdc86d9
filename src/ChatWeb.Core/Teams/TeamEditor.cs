using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Teams;

/// <summary>Makes, changes and deletes teams. Admins may, and members too if an admin allows it.</summary>
internal sealed class TeamEditor(Database database)
{
    public const int MaxMembers = 1000;
    public const int MaxTeams = 1000;

    public async Task<bool> MayEdit(Person person) =>
        person.IsAdmin || (!person.IsGuest && (await Installation.Read(database)).MembersKeepTeams);

    /// <returns>Its name.</returns>
    public Task<string> Create(Person editor, string? input) => Change(editor, input, async (transaction, name) =>
    {
        if (!await TryInsert(transaction, editor.Id, name))
            throw Refusal.Conflict($"There is already a team named @{name}.");
    });

    /// <summary>Makes the team if need be, and gives it exactly these members.</summary>
    public Task Replace(Person editor, string? input, IReadOnlyCollection<Person> members) =>
        Change(editor, input, async (transaction, name) =>
        {
            await TryInsert(transaction, editor.Id, name);
            await SetMembers(transaction, editor.Id, name, _ => members.Select(person => person.Id));
        });

    public Task Add(Person editor, string? input, IReadOnlyCollection<Person> people) => Change(editor, input, (transaction, name) =>
        SetMembers(transaction, editor.Id, name, members => members.Union(people.Select(person => person.Id))));

    public Task Remove(Person editor, string? input, PersonId person) =>
        Change(editor, input, (transaction, name) => SetMembers(transaction, editor.Id, name, members => members.Except([person])));

    public Task Delete(Person editor, string? input) => Change(editor, input, async (transaction, name) =>
    {
        if (await transaction.Run("delete from teams where name = @name", new { name }) > 0)
            await transaction.Audit(new(AuditAction.TeamDeleted, editor.Id, Args: new { name }));
    });

    /// <summary>For a team that follows a group of the directory. It makes the team if need be.</summary>
    public static async Task SetByLdap(Transaction transaction, string name, PersonId person, bool isMember)
    {
        await TryInsert(transaction, editor: null, name);
        await SetMembers(transaction, editor: null, name, members => isMember ? members.Append(person) : members.Except([person]));
    }

    public async Task EnsureMayEdit(Person person)
    {
        person.EnsureNotGuest("A guest cannot change teams.");
        if (!await MayEdit(person))
            throw Refusal.Forbidden("Only admins can change teams.");
    }

    private static string VariantOf(PersonId? editor) => editor is null ? AuditSentences.ByLdap : "";

    private static async Task<bool> TryInsert(Transaction transaction, PersonId? editor, string name)
    {
        if (await transaction.Run("insert into teams (name) values (@name) on conflict do nothing", new { name }) == 0)
            return false;
        if (await transaction.Find<bool>("select true from people where lower(username) = @name", new { name }))
            throw Refusal.Conflict($"@{name} is someone's username. Give the team another name.");
        if (await transaction.Find<long>("select count(*) from teams") > MaxTeams)
            throw Refusal.TooLarge(Phrase.Plural(MaxTeams, "A site can have at most {0} team.", "A site can have at most {0} teams."));
        await transaction.Audit(new(AuditAction.TeamCreated, editor, Variant: VariantOf(editor), Args: new { name }));
        return true;
    }

    private static async Task SetMembers(
        Transaction transaction, PersonId? editor, string name, Func<List<PersonId>, IEnumerable<PersonId>> change)
    {
        var team = await transaction.Find<long?>("select id from teams where name = @name for update", new { name })
            ?? throw TeamDirectory.NoSuchTeam();
        var before = await transaction.List<PersonId>("select person_id from team_members where team_id = @team", new { team });
        var after = change(before).Distinct().ToList();
        if (after.Count > MaxMembers)
        {
            throw Refusal.TooLarge(
                Phrase.Plural(MaxMembers, "A team can have at most {0} member.", "A team can have at most {0} members."));
        }

        await transaction.Run("""
            delete from team_members where team_id = @team and person_id <> all(@people);
            insert into team_members select @team, unnest(@people) on conflict do nothing
            """, new { team, people = after.Numbers() });
        AuditEntry Entry(AuditAction action, PersonId person) =>
            new(action, editor, person, Variant: VariantOf(editor), Args: new { name });
        await transaction.AuditAll(
        [
            .. after.Except(before).Select(person => Entry(AuditAction.TeamMemberAdded, person)),
            .. before.Except(after).Select(person => Entry(AuditAction.TeamMemberRemoved, person)),
        ]);
    }

    private async Task<string> Change(Person editor, string? input, Func<Transaction, string, Task> change)
    {
        await EnsureMayEdit(editor);
        var name = Usernames.Parse(input?.Trim().TrimStart('@'), isTeam: true).ToLowerInvariant();
        await database.InTransaction(transaction => change(transaction, name));
        return name;
    }
}
