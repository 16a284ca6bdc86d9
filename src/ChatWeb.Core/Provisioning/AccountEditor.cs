using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

/// <summary>Adds and changes accounts for an admin, or with no admin for the command line. A change is made whole or not at all.</summary>
internal sealed class AccountEditor(
    Database database, Onboarding onboarding, Roles roles, PersonRenamer renamer, SearchIndexer indexer, ReplacedEmails replaced)
{
    public Task<(Person Person, string? Token)> Add(PersonId? by, NewPerson added, bool withToken = false) =>
        database.InTransaction(async transaction =>
        {
            if (added.Email is not null)
                await EnsureFree(transaction, added.Email);
            var person = await onboarding.Add(transaction, added, link: null, AccountSource.Admin, by)
                ?? throw Usernames.Taken(added.Username);
            return (person, withToken ? await Credentials.CreateToken(transaction, by, person.Id, ApiToken.MadeWithAccount) : null);
        });

    /// <param name="onlyIfUnclaimed">For a change that was decided on before, when the account was.</param>
    public async Task Change(PersonId? by, PersonId id, AccountChanges changes, bool onlyIfUnclaimed = false)
    {
        await database.InTransaction(async transaction =>
        {
            // Renaming locks chats, which come before a person's row.
            if (changes.Name is { } name && await renamer.SetName(transaction, id, name) is { } oldName)
                await transaction.Audit(new(AuditAction.NameSet, by, id, Args: new { old = oldName, @new = name }));
            var person = await People.Lock(transaction, id);
            if (person.IsErased)
                throw Refusal.Conflict("This person was erased.");
            if (onlyIfUnclaimed && !await People.IsUnclaimed(transaction, id))
                throw Refusal.Conflict($"@{person.Username} has signed in meanwhile, so the account stays as it is.");

            if (changes.Username is { } username && await PersonRenamer.SetUsername(transaction, id, username))
                await transaction.Audit(new(AuditAction.UsernameSet, by, id, Args: new { old = person.Username, @new = username }));
            if (changes.Email is { } email)
                await SetEmail(transaction, by, id, email == "" ? null : email);
            if (changes.IsDeactivated is { } isDeactivated)
                await Deactivation.Set(transaction, by, id, isDeactivated);
            if (changes.Role is { } role)
                await roles.Set(transaction, id, role, AuditAction.RoleChanged, by);
        });
        if (changes.Name is not null)
            await indexer.CatchUp();
    }

    // A second account with the address of an imported one would take over that person's way in.
    private static async Task EnsureFree(Transaction transaction, string email)
    {
        if (await EmailAddresses.Holder(transaction, email) is { } holder)
            throw Refusal.Conflict($"{email} is the address of @{holder.Username}. For the same person, use or merge that account.");
    }

    private async Task SetEmail(Transaction transaction, PersonId? by, PersonId person, string? to)
    {
        var (own, imported) = await transaction.Find<(string?, string?)>(
            "select email, imported_email from people where id = @person", new { person });
        var from = own ?? imported;
        var isSame = string.Equals(from, to, StringComparison.OrdinalIgnoreCase);
        if (isSame && own == to)
            return;
        if (to is not null && !isSame)
            await EnsureFree(transaction, to);

        await EmailAddresses.Set(transaction, person, to);
        var variant = to is null ? "Removed" : from is null || isSame ? "Added" : "";
        await transaction.Audit(new(AuditAction.EmailSet, by, person, Variant: variant, Args: new { old = from ?? "", @new = to ?? "" }));
        if (from is not null && !isSame)
            await replaced.Tell(transaction, person, from);
    }
}
