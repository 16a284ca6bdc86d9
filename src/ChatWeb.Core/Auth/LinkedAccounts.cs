using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Auth;

/// <summary>Links external identities to accounts, by issuer and subject and never by username.</summary>
internal sealed class LinkedAccounts(Database database, Onboarding onboarding, Roles roles)
{
    private const string OwnerSql = "select person_id from sign_ons where issuer = @Issuer and subject = @Subject";
    private const string HashSql = "encode(sha256(convert_to(issuer || ' ' || subject, 'UTF8')), 'hex')";

    /// <summary>Finds the account, or else joins the one that the link or the verified address leads to, or else creates one.</summary>
    /// <param name="secret">Of the invite, welcome or set-up link that they came by.</param>
    public async Task<PersonId> FindOrCreate(Transaction transaction, ExternalIdentity identity, string? secret)
    {
        var known = await LockOwner(transaction, identity);
        // A mailed invite applies even if they sign on without its link. Otherwise an invited guest would become a member.
        var link = secret is not null
            ? await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite, AccountLinkKind.Welcome, AccountLinkKind.Setup)
            : known is null && identity.Email is not null ? await AccountLinks.UseInviteMailedTo(transaction, identity.Email)
            : null;
        if (known is not null && link?.Kind == AccountLinkKind.Welcome)
        {
            throw Refusal.Conflict("You have an account here already, and this link is for another. Ask an admin to merge the two.")
                .WithCode("HasOtherAccount");
        }
        var invitee = known is null && link is not null ? await Onboarding.InviteeOf(transaction, link) : null;
        if (link is not null && invitee is { IsUnclaimed: true, Person: var waiting })
        {
            await onboarding.Claim(transaction, waiting, link);
            await Link(transaction, identity, waiting.Id, "ByLink");
            return waiting.Id;
        }

        var found = known ?? await LinkByEmail(transaction, identity);
        if (found is not null && link is not null)
            await onboarding.AcceptAs(transaction, found.Value, link);
        return found ?? await Create(transaction, identity, link);
    }

    public Task<PersonId?> Owner(ExternalIdentity identity) =>
        database.Find<PersonId?>(OwnerSql, new { identity.Issuer, identity.Subject });

    /// <summary>The lock serializes two first sign-ons of one person, so the second finds the account.</summary>
    public static async Task<PersonId?> LockOwner(Transaction transaction, ExternalIdentity identity)
    {
        var values = new { identity.Issuer, identity.Subject };
        await transaction.Run("select pg_advisory_xact_lock(hashtext(@Issuer || @Subject))", values);
        return await transaction.Find<PersonId?>(OwnerSql, values);
    }

    /// <param name="variant">Of its entry in the audit log.</param>
    /// <returns>False if the account is linked to another subject of this issuer.</returns>
    public static async Task<bool> Link(Transaction transaction, ExternalIdentity identity, PersonId person, string variant = "")
    {
        if (!await Store(transaction, identity, person))
            return false;
        await transaction.Audit(new(AuditAction.SignOnLinked, person, Variant: identity.IsFromLdap ? AuditSentences.ByLdap : variant));
        await People.BumpRevision(transaction, [person]);
        return true;
    }

    /// <summary>Unlinks the person's identities, and blocks them from creating a new account.</summary>
    public static Task Block(Transaction transaction, PersonId person) => transaction.Run($"""
        with gone as (delete from sign_ons where person_id = @person returning issuer, subject)
        insert into barred_sign_ons select {HashSql}, @person from gone on conflict (hash) do update set person_id = @person
        """, new { person });

    public Task<bool> IsBlocked(PersonId person) =>
        database.Find<bool>("select true from barred_sign_ons where person_id = @person", new { person });

    public Task Allow(Person admin, PersonId person) => database.InTransaction(async transaction =>
    {
        if (await transaction.Run("delete from barred_sign_ons where person_id = @person", new { person }) > 0)
            await transaction.Audit(new(AuditAction.SignOnAllowed, admin.Id, person));
    });

    /// <summary>Joining the issuer's admin group grants the admin role, and leaving it revokes it. Other admins are not affected.</summary>
    public async Task SyncAdminRole(Transaction transaction, string issuer, PersonId person, bool isIn)
    {
        var values = new { issuer, person, isIn };
        const string Theirs = "where issuer = @issuer and person_id = @person";
        var wasIn = await transaction.Find<bool>($"select in_admin_group from sign_ons {Theirs}", values);
        if (!(isIn || wasIn) || (!isIn && await Roles.IsLastAdmin(transaction, person)))
            return;

        await transaction.Run($"update sign_ons set in_admin_group = @isIn {Theirs}", values);
        var action = issuer == Person.LdapIssuer ? AuditAction.RoleChangedByLdap : AuditAction.RoleChangedByProvider;
        if (await People.Lock(transaction, person) is { IsDeactivated: false } found && found.IsAdmin != isIn)
            await roles.Set(transaction, person, isIn ? Role.Admin : Role.Member, action, by: null);
    }

    // An account that is linked to another subject is not joined: its address has passed to someone else.
    private static async Task<PersonId?> LinkByEmail(Transaction transaction, ExternalIdentity identity)
    {
        if (identity.Email is null || await EmailAddresses.Holder(transaction, identity.Email) is not { } holder
            || !await Link(transaction, identity, holder.Id, "ByEmail"))
        {
            return null;
        }
        await EmailAddresses.Claim(transaction, holder.Id, identity.Email);
        return holder.Id;
    }

    private async Task<PersonId> Create(Transaction transaction, ExternalIdentity identity, AccountLink? link)
    {
        var isBlocked = await transaction.Find<bool>(
            $"select true from barred_sign_ons, (select @Issuer as issuer, @Subject as subject) s where hash = {HashSql}",
            new { identity.Issuer, identity.Subject });
        if (isBlocked)
            throw Refusal.Forbidden("Your account was erased or merged. Ask an admin for help.").WithCode("Blocked");

        var email = identity.Email is not null && await EmailAddresses.Holder(transaction, identity.Email) is null ? identity.Email : null;
        for (var attempt = 1; ; attempt++)
        {
            var username = Usernames.Suggest(identity.Handle, attempt);
            var added = new NewPerson(username, UserInput.ExternalName(identity.Name) ?? username, PasswordHash: null, Email: email);
            if (await onboarding.Add(transaction, added, link, identity.IsFromLdap ? AccountSource.Ldap : AccountSource.Sso) is { } person)
            {
                await Store(transaction, identity, person.Id);
                return person.Id;
            }
        }
    }

    private static async Task<bool> Store(Transaction transaction, ExternalIdentity identity, PersonId person) => await transaction.Run(
        "insert into sign_ons values (@Issuer, @Subject, @person) on conflict do nothing",
        new { identity.Issuer, identity.Subject, person }) > 0;
}
