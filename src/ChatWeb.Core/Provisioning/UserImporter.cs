using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

/// <summary>Adds and completes accounts from a list. Each row stands alone, so running it again finishes a run that was cut off.</summary>
internal sealed class UserImporter(Database database, AccountList accounts, AccountEditor editor)
{
    public async Task<List<PlannedRow>> Plan(UserList list) => new UserImportPlanner(
        await accounts.All(),
        await database.List<string>("""select username from people where is_bot or is_erased union select name collate "C" from teams"""),
        await database.List<(string, string)>("""
            select lower(alias), p.username from merged_people m join people p on p.id = into_id, unnest(array[m.username, m.email]) alias
            where alias is not null
            """))
        .Plan(list.Rows);

    /// <param name="by">Null for the command line.</param>
    /// <returns>What became of each row.</returns>
    public async Task<List<PlannedRow>> Import(PersonId? by, UserList list, CancellationToken cancel = default)
    {
        var done = new List<PlannedRow>();
        foreach (var row in await Plan(list))
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                await Apply(by, row);
                done.Add(row);
            }
            catch (Refusal refusal)
            {
                done.Add(PlannedRow.Bad(row.Row, refusal.Reason));
            }
        }
        return done;
    }

    private Task Apply(PersonId? by, PlannedRow row) => row switch
    {
        { Outcome: RowOutcome.Add, Changes: { Username: { } username, Name: { } name, Role: { } role } } =>
            editor.Add(by, new NewPerson(username, name, PasswordHash: null, role, row.Changes.Email)),
        { Outcome: RowOutcome.Complete, Account: { } account } => editor.Change(by, account.Id, row.Changes, onlyIfUnclaimed: true),
        _ => Task.CompletedTask,
    };
}
