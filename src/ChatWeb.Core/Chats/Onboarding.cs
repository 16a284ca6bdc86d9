using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>How an account came to be. The audit log stores these names.</summary>
internal enum AccountSource { CommandLine, SetupLink, Invite, Sso, Admin, Ldap }

/// <summary>The existing account that a welcome link, or an invite to its address, leads to.</summary>
/// <param name="IsUnclaimed">Whether the link hands it over. Otherwise its person has to sign in.</param>
internal sealed record Invitee(Person Person, bool IsUnclaimed);

/// <summary>Gives a person their account: a new one, or one that has been waiting for them.</summary>
internal sealed class Onboarding(Database database, GroupAssignments groups, Roles roles)
{
    /// <summary>For the command line.</summary>
    public Task<Person> Add(NewPerson added) => database.InTransaction(async transaction =>
        await Add(transaction, added, link: null, AccountSource.CommandLine) ?? throw Usernames.Taken(added.Username));

    /// <summary>Creates an account from an invite, or from the link that creates the first admin.</summary>
    public Task<Person> Accept(string secret, NewPerson added) => database.InTransaction(async transaction =>
    {
        var link = await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite, AccountLinkKind.Setup);
        if (await InviteeOf(transaction, link) is not null)
            throw Refusal.Conflict("This address has an account by now. Open the link again.");
        var source = link.Kind == AccountLinkKind.Setup ? AccountSource.SetupLink : AccountSource.Invite;
        return await Add(transaction, added with { Email = link.Email }, link, source) ?? throw Usernames.Taken(added.Username);
    });

    /// <summary>For someone who is signed in.</summary>
    public Task AcceptAs(PersonId person, string secret) => database.InTransaction(async transaction =>
        await AcceptAs(transaction, person, await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite)));

    /// <summary>Gives the unclaimed account that a link leads to its first password.</summary>
    public async Task Claim(string secret, PersonId person, string? password)
    {
        var hash = await Password.Hash(password);
        await database.InTransaction(async transaction =>
        {
            var link = await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite, AccountLinkKind.Welcome);
            await People.Lock(transaction, person);
            if (await InviteeOf(transaction, link) is not { IsUnclaimed: true } invitee || invitee.Person.Id != person)
                throw Refusal.Conflict("This account has changed meanwhile. Open the link again.");
            await Claim(transaction, invitee.Person, link);
            await People.SetPasswordHash(transaction, by: person, person, hash, keptSignIn: "", keepsTokens: true);
        });
    }

    public Task<Invitee?> InviteeOf(AccountLink link) => database.InTransaction(transaction => InviteeOf(transaction, link));

    public static async Task<Invitee?> InviteeOf(Transaction transaction, AccountLink link)
    {
        var person = link switch
        {
            { Kind: AccountLinkKind.Welcome, PersonId: { } id } => await People.Lock(transaction, id),
            { Kind: AccountLinkKind.Invite, Email: { } email } => await EmailAddresses.Holder(transaction, email),
            _ => null,
        };
        return person is null ? null : new(person, await People.IsUnclaimed(transaction, person.Id));
    }

    /// <param name="by">The admin who adds them, if there is no link.</param>
    /// <returns>Null if the username is taken.</returns>
    public async Task<Person?> Add(Transaction transaction, NewPerson added, AccountLink? link, AccountSource source, PersonId? by = null)
    {
        var role = link switch { { Kind: AccountLinkKind.Setup } => Role.Admin, { IsForGuest: true } => Role.Guest, _ => added.Role };
        if (await People.Add(transaction, added with { Role = role }) is not { } person)
            return null;
        await transaction.Audit(new(AuditAction.AccountCreated, link?.PersonId ?? by, person.Id, Variant: $"{source}.{role}"));
        await groups.Join(transaction, person, link, asNewcomer: !person.IsGuest);
        return person;
    }

    /// <summary>Accepts an invite for an account that is in use. It joins the invite's groups, and keeps its role.</summary>
    public async Task AcceptAs(Transaction transaction, PersonId id, AccountLink link)
    {
        if (await People.Lock(transaction, id) is var person && person.IsDeactivated)
            throw Refusal.Deactivated();
        if (link.Kind == AccountLinkKind.Setup)
            await roles.Set(transaction, id, Role.Admin, AuditAction.RoleChanged, by: id);
        await groups.Join(transaction, person, link, asNewcomer: false);
    }

    /// <summary>All of claiming an account but the way in. A guest's invite gives a guest, whatever an import had made them.</summary>
    public async Task Claim(Transaction transaction, Person person, AccountLink link)
    {
        if (person.IsDeactivated)
            throw Refusal.Deactivated();
        if (link.Email is not null)
            await EmailAddresses.Claim(transaction, person.Id, link.Email);
        if (link.IsForGuest)
            await roles.Set(transaction, person.Id, Role.Guest, AuditAction.RoleChanged, by: link.PersonId);
        await transaction.Audit(new(AuditAction.AccountClaimed, person.Id));
        await groups.Join(transaction, person, link, asNewcomer: !person.IsGuest && !link.IsForGuest);
    }
}
