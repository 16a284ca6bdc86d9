using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

/// <summary>Gives someone whom the OIDC provider has authenticated their account and role, within the <see cref="SsoRules"/>.</summary>
internal sealed class SsoAccounts(Database database, SsoRules rules, LinkedAccounts linked)
{
    /// <param name="secret">Of the invite, welcome or set-up link that they came by.</param>
    public Task<PersonId> FindOrCreate(ExternalIdentity identity, string? secret) =>
        IfAllowed(identity, transaction => linked.FindOrCreate(transaction, identity, secret));

    public Task<PersonId> LinkTo(PersonId person, ExternalIdentity identity) => IfAllowed(identity, async transaction =>
    {
        var known = await LinkedAccounts.LockOwner(transaction, identity);
        if (known is not null && known != person)
        {
            throw Refusal.Conflict("That sign-on belongs to another account here. An admin can unlink it, or merge the two.")
                .WithCode("LinkedToOtherAccount");
        }
        if (known is null && !await LinkedAccounts.Link(transaction, identity, person))
            throw Refusal.Conflict("Your account is linked to another sign-on. Unlink that first.").WithCode("AlreadyLinked");
        return person;
    });

    public Task Unlink(Person by, PersonId person) => database.InTransaction(async transaction =>
    {
        if (by.Id == person && (rules.IsSsoOnly || !(by.HasPassword || by.UsesLdap)))
        {
            throw Refusal.Conflict(
                rules.IsSsoOnly ? "You would have no way to sign in." : "You would have no way to sign in. Set a password first.");
        }
        const string Delete = $"delete from sign_ons where person_id = @person and issuer <> '{Person.LdapIssuer}'";
        if (await transaction.Run(Delete, new { person }) == 0)
            return;
        // Their next sign-on could make them a new account, as a member.
        if (by.IsGuest)
            throw Refusal.Forbidden("Only an admin can unlink a guest.");
        await transaction.Audit(new(AuditAction.SignOnUnlinked, by.Id, person));
    });

    private Task<PersonId> IfAllowed(ExternalIdentity identity, Func<Transaction, Task<PersonId>> link) =>
        database.InTransaction(async transaction =>
        {
            rules.EnsureAllowed(identity);
            var person = await link(transaction);
            if (rules.MakesAdmin(identity) is { } isIn)
                await linked.SyncAdminRole(transaction, identity.Issuer, person, isIn);
            return person;
        });
}
