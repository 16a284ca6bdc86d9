using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Auth;

/// <summary>Links single sign-on identities to accounts, by issuer and subject and never by username.</summary>
internal sealed class SsoAccounts(Database database, SsoRules rules, Onboarding onboarding)
{
    private const string OwnerSql = "select person_id from sign_ons where issuer = @Issuer and subject = @Subject";
    private const string HashSql = "encode(sha256(convert_to(issuer || ' ' || subject, 'UTF8')), 'hex')";

    /// <param name="known">The account that the sign-on has already, if any.</param>
    private delegate Task<PersonId> WithAccount(Transaction transaction, PersonId? known);

    /// <summary>Finds the account, or else joins one with the same verified address, or else creates one.</summary>
    /// <param name="secret">Of the invite or set-up link that they came by.</param>
    public Task<PersonId> FindOrCreate(ExternalIdentity identity, string? secret) => IfAllowed(identity, async (transaction, known) =>
    {
        // A mailed invite applies even if they sign on without its link. Otherwise an invited guest would become a member.
        var link = secret is not null ? await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite, AccountLinkKind.Setup)
            : known is null && identity.Email is not null ? await AccountLinks.UseInviteMailedTo(transaction, identity.Email)
            : null;
        var found = known ?? await LinkByEmail(transaction, identity);
        if (found is not null && link is not null)
            await onboarding.AcceptAsExisting(transaction, found.Value, link);
        var person = found ?? await Create(transaction, identity, link);
        await SyncAdminRole(transaction, identity, person);
        return person;
    });

    public Task<PersonId> LinkTo(PersonId person, ExternalIdentity identity) => IfAllowed(identity, async (transaction, known) =>
    {
        if (known is not null && known != person)
        {
            throw Refusal.Conflict("That sign-on belongs to another account here. An admin can unlink it.")
                .WithCode("LinkedToOtherAccount");
        }
        if (known is null && !await Store(transaction, identity, person))
            throw Refusal.Conflict("Your account is linked to another sign-on. Unlink that first.").WithCode("AlreadyLinked");
        if (known is null)
            await transaction.Audit(new(AuditAction.SignOnLinked, person));
        await SyncAdminRole(transaction, identity, person);
        return person;
    });

    public Task Unlink(Person by, PersonId person) => database.InTransaction(async transaction =>
    {
        if (by.Id == person && (rules.IsSsoOnly || !by.HasPassword))
            throw Refusal.Conflict("You would have no way to sign in." + (rules.IsSsoOnly ? "" : " Set a password first."));
        if (await transaction.Run("delete from sign_ons where person_id = @person", new { person }) == 0)
            return;
        // Their next sign-on could make them a new account, as a member.
        if (by.IsGuest)
            throw Refusal.Forbidden("Only an admin can unlink a guest.");
        await transaction.Audit(new(AuditAction.SignOnUnlinked, by.Id, person));
    });

    /// <summary>For erasure: unlinks the person's identities, and blocks them from creating a new account.</summary>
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

    public Task<List<PersonId>> Linked() => database.List<PersonId>(SsoRules.LinkedSql, new { rules.Authority });

    public Task<PersonId?> Owner(ExternalIdentity identity) => database.Find<PersonId?>(OwnerSql, new { identity.Issuer, identity.Subject });

    // The lock serializes two first sign-ons of one person, so the second finds the account.
    private Task<PersonId> IfAllowed(ExternalIdentity identity, WithAccount then) => database.InTransaction(async transaction =>
    {
        rules.EnsureAllowed(identity);
        var values = new { identity.Issuer, identity.Subject };
        await transaction.Run("select pg_advisory_xact_lock(hashtext(@Issuer || @Subject))", values);
        return await then(transaction, await transaction.Find<PersonId?>(OwnerSql, values));
    });

    // An account that is linked to another subject is not joined: its address has passed to someone else.
    private static async Task<PersonId?> LinkByEmail(Transaction transaction, ExternalIdentity identity)
    {
        var person = identity.Email is null ? null : await transaction.Find<PersonId?>("""
            select id from people where not is_bot and (lower(email) = @email or email is null and lower(imported_email) = @email)
            order by email is null, is_deactivated, id
            """, new { email = identity.Email.ToLowerInvariant() });
        if (person is null || !await Store(transaction, identity, person.Value))
            return null;
        await transaction.Run(
            "update people set email = coalesce(email, @Email), imported_email = null where id = @person", new { person, identity.Email });
        await transaction.Audit(new(AuditAction.SignOnLinked, person, Variant: "ByEmail"));
        return person;
    }

    private async Task<PersonId> Create(Transaction transaction, ExternalIdentity identity, AccountLink? link)
    {
        var isBlocked = await transaction.Find<bool>(
            $"select true from barred_sign_ons, (select @Issuer as issuer, @Subject as subject) s where hash = {HashSql}",
            new { identity.Issuer, identity.Subject });
        if (isBlocked)
            throw Refusal.Forbidden("The account of this sign-on was erased. Ask an admin to allow a new one.").WithCode("Blocked");

        var isTaken = await transaction.Find<bool>(
            "select true from people where lower(email) = @email", new { email = identity.Email?.ToLowerInvariant() ?? "" });
        var name = UserInput.Shorten(string.Concat((identity.Name ?? "").Where(sign => !char.IsControl(sign))), Limits.MaxNameLength - 1);
        for (var attempt = 1; ; attempt++)
        {
            var username = Usernames.Suggest(identity.Handle, attempt);
            var added = new NewPerson(
                username, UserInput.IsVisible(name) ? name : username, PasswordHash: null, Email: isTaken ? null : identity.Email);
            if (await onboarding.Add(transaction, added, link, AccountSource.Sso) is { } person)
            {
                await Store(transaction, identity, person.Id);
                return person.Id;
            }
        }
    }

    private static async Task<bool> Store(Transaction transaction, ExternalIdentity identity, PersonId person) => await transaction.Run(
        "insert into sign_ons values (@Issuer, @Subject, @person) on conflict do nothing",
        new { identity.Issuer, identity.Subject, person }) > 0;

    /// <summary>
    /// Joining the provider's admin group grants the admin role, and leaving it revokes the role. Other admins are not affected.
    /// </summary>
    private async Task SyncAdminRole(Transaction transaction, ExternalIdentity identity, PersonId person)
    {
        if (rules.MakesAdmin(identity) is not { } isIn)
            return;
        var values = new { identity.Issuer, person, isIn };
        const string Theirs = "where issuer = @Issuer and person_id = @person";
        var wasIn = await transaction.Find<bool>($"select in_admin_group from sign_ons {Theirs}", values);
        if (!(values.isIn || wasIn) || (!values.isIn && await Roles.IsLastAdmin(transaction, person)))
            return;

        await transaction.Run($"update sign_ons set in_admin_group = @isIn {Theirs}", values);
        if (await People.Lock(transaction, person) is { IsDeactivated: false } found && found.IsAdmin != values.isIn)
            await Roles.Set(transaction, person, values.isIn ? Role.Admin : Role.Member, AuditAction.RoleChangedByProvider, by: null);
    }
}
