using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>Deactivates or reactivates a person. Their chats show it, so nobody waits for a reply.</summary>
internal sealed class Deactivation(Database database)
{
    public Task Set(Person admin, PersonId person, bool deactivated) =>
        database.InTransaction(transaction => Set(transaction, admin.Id, person, deactivated));

    /// <param name="by">Null for the command line, or for what the audit entry's variant names.</param>
    public static async Task Set(Transaction transaction, PersonId? by, PersonId person, bool deactivated, string variant = "")
    {
        if (by == person)
            throw Refusal.Invalid("You cannot deactivate yourself.");
        if (deactivated)
            await Roles.EnsureNotLastAdmin(transaction, person);
        if (await People.Lock(transaction, person) is var before && before.IsDeactivated == deactivated)
            return;
        if (before.IsErased)
            throw Refusal.Conflict("This person was erased, and cannot come back.");

        await People.SetDeactivated(transaction, person, deactivated);
        await transaction.Audit(new(deactivated ? AuditAction.Deactivated : AuditAction.Reactivated, by, person, Variant: variant));
        await Members.MarkChatsChanged(transaction, person);
        await Managers.ResetKeptWebhooks(transaction);
    }
}
