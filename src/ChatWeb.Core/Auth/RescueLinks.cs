using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

/// <summary>Account recovery from the command line. A rescue link needs no password, single sign-on or two-factor authentication.</summary>
internal sealed class RescueLinks(Database database, Roles roles)
{
    /// <returns>The link's secret.</returns>
    public Task<string> Start(Person person, bool asAdmin) => database.InTransaction(async transaction =>
    {
        await Deactivation.Set(transaction, by: null, person.Id, deactivated: false);
        if (asAdmin)
            await roles.Set(transaction, person.Id, Role.Admin, AuditAction.RoleChanged, by: null);
        await transaction.Audit(new(AuditAction.RescueLinkMade, null, person.Id));
        return await AccountLinks.Issue(transaction, AccountLinkKind.Rescue, person.Id);
    });

    public Task<PersonId> Finish(string secret) =>
        database.InTransaction(async transaction => (await AccountLinks.Use(transaction, secret, AccountLinkKind.Rescue)).PersonId!.Value);
}
