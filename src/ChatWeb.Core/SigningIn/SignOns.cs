using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.SigningIn;

/// <summary>Which account a provider's person has. It goes by issuer and subject, and never by a username.</summary>
internal sealed class SignOns(Database database, SignOnRules rules, Newcomers newcomers)
{
    private const string OwnerSql = "select person_id from sign_ons where issuer = @Issuer and subject = @Subject";
    private const string HashSql = "encode(sha256(convert_to(issuer || ' ' || subject, 'UTF8')), 'hex')";

    /// <param name="known">The account that the sign-on has already, if any.</param>
    private delegate Task<PersonId> WithAccount(Transaction transaction, PersonId? known);

    /// <summary>Finds the account, or else joins one with the same verified address, or else creates one.</summary>
    /// <param name="secret">Of the invite or set-up link that they came by.</param>
    public Task<PersonId> Enter(SignOn signOn, string? secret) => Admitted(signOn, async (transaction, known) =>
    {
        // An invite that was mailed to them counts even if they come by the front door, or a guest would become a member.
        var link = secret is not null ? await Links.Use(transaction, secret, LinkKind.Invite, LinkKind.Setup)
            : known is null && signOn.Email is not null ? await Links.UseInviteMailedTo(transaction, signOn.Email)
            : null;
        var found = known ?? await Join(transaction, signOn);
        if (found is not null && link is not null)
            await newcomers.Extend(transaction, found.Value, link);
        var person = found ?? await Create(transaction, signOn, link);
        await FollowAdminGroup(transaction, signOn, person);
        return person;
    });

    public Task<PersonId> LinkTo(PersonId person, SignOn signOn) => Admitted(signOn, async (transaction, known) =>
    {
        if (known is not null && known != person)
            throw Refusal.Conflict("That sign-on belongs to another account here. An admin can unlink it.");
        if (known is null && !await Store(transaction, signOn, person))
            throw Refusal.Conflict("Your account is linked to another sign-on. Unlink that first.");
        if (known is null)
            await transaction.Audit(new(AuditAction.SignOnLinked, person));
        await FollowAdminGroup(transaction, signOn, person);
        return person;
    });

    public Task Unlink(Person by, PersonId person) => database.InTransaction(async transaction =>
    {
        if (by.Id == person && (rules.IsOnly || !by.HasPassword))
            throw Refusal.Conflict("You would have no way to sign in." + (rules.IsOnly ? "" : " Set a password first."));
        if (await transaction.Run("delete from sign_ons where person_id = @person", new { person }) == 0)
            return;
        // Their next sign-on could make them a new account, as a member.
        if (by.IsGuest)
            throw Refusal.Forbidden("Only an admin can unlink a guest.");
        await transaction.Audit(new(AuditAction.SignOnUnlinked, by.Id, person));
    });

    /// <summary>For erasing a person. Their sign-ons lead to no account any more, and make no new one.</summary>
    public static Task Bar(Transaction transaction, PersonId person) => transaction.Run($"""
        with gone as (delete from sign_ons where person_id = @person returning issuer, subject)
        insert into barred_sign_ons select {HashSql}, @person from gone on conflict (hash) do update set person_id = @person
        """, new { person });

    public Task<bool> IsBarred(PersonId person) =>
        database.Find<bool>("select true from barred_sign_ons where person_id = @person", new { person });

    public Task Allow(Person admin, PersonId person) => database.InTransaction(async transaction =>
    {
        if (await transaction.Run("delete from barred_sign_ons where person_id = @person", new { person }) > 0)
            await transaction.Audit(new(AuditAction.SignOnAllowed, admin.Id, person));
    });

    public Task<List<PersonId>> Linked() => database.List<PersonId>(SignOnRules.Linked, new { rules.Authority });

    public Task<PersonId?> Owner(SignOn signOn) => database.Find<PersonId?>(OwnerSql, new { signOn.Issuer, signOn.Subject });

    // Two first sign-ons of one person take turns, and the second finds the account.
    private Task<PersonId> Admitted(SignOn signOn, WithAccount then) => database.InTransaction(async transaction =>
    {
        rules.MustAdmit(signOn);
        var values = new { signOn.Issuer, signOn.Subject };
        await transaction.Run("select pg_advisory_xact_lock(hashtext(@Issuer || @Subject))", values);
        return await then(transaction, await transaction.Find<PersonId?>(OwnerSql, values));
    });

    // An account that is linked to another subject is not joined: its address has passed to someone else.
    private static async Task<PersonId?> Join(Transaction transaction, SignOn signOn)
    {
        var person = signOn.Email is null ? null : await transaction.Find<PersonId?>("""
            select id from people where not is_bot and (lower(email) = @email or email is null and lower(imported_email) = @email)
            order by email is null, is_deactivated, id
            """, new { email = signOn.Email.ToLowerInvariant() });
        if (person is null || !await Store(transaction, signOn, person.Value))
            return null;
        await transaction.Run(
            "update people set email = coalesce(email, @Email), imported_email = null where id = @person", new { person, signOn.Email });
        await transaction.Audit(new(AuditAction.SignOnLinked, person, Detail: "by its address"));
        return person;
    }

    private async Task<PersonId> Create(Transaction transaction, SignOn signOn, Link? link)
    {
        var isBarred = await transaction.Find<bool>(
            $"select true from barred_sign_ons, (select @Issuer as issuer, @Subject as subject) s where hash = {HashSql}",
            new { signOn.Issuer, signOn.Subject });
        if (isBarred)
            throw Refusal.Forbidden("The account of this sign-on was erased. Ask an admin to allow a new one.");

        var isTaken = await transaction.Find<bool>(
            "select true from people where lower(email) = @email", new { email = signOn.Email?.ToLowerInvariant() ?? "" });
        var name = TypedText.Shorten(string.Concat((signOn.Name ?? "").Where(sign => !char.IsControl(sign))), Limits.MaxNameLength - 1);
        for (var attempt = 1; ; attempt++)
        {
            var username = Usernames.Like(signOn.Handle, attempt);
            var added = new NewPerson(
                username, TypedText.IsVisible(name) ? name : username, PasswordHash: null, Email: isTaken ? null : signOn.Email);
            if (await newcomers.Add(transaction, added, link, "single sign-on") is { } person)
            {
                await Store(transaction, signOn, person.Id);
                return person.Id;
            }
        }
    }

    private static async Task<bool> Store(Transaction transaction, SignOn signOn, PersonId person) => await transaction.Run(
        "insert into sign_ons values (@Issuer, @Subject, @person) on conflict do nothing",
        new { signOn.Issuer, signOn.Subject, person }) > 0;

    /// <summary>Being in the group makes an admin, and leaving it unmakes one. An admin who was never in it stays one.</summary>
    private async Task FollowAdminGroup(Transaction transaction, SignOn signOn, PersonId person)
    {
        var values = new { signOn.Issuer, person, isIn = rules.MakesAdmin(signOn) };
        const string Theirs = "where issuer = @Issuer and person_id = @person";
        var wasIn = await transaction.Find<bool>($"select in_admin_group from sign_ons {Theirs}", values);
        if (rules.AdminGroup is null || !(values.isIn || wasIn) || (!values.isIn && await Roles.IsLastAdmin(transaction, person)))
            return;

        await transaction.Run($"update sign_ons set in_admin_group = @isIn {Theirs}", values);
        if (await People.Lock(transaction, person) is { IsDeactivated: false } found && found.IsAdmin != values.isIn)
            await Roles.Set(transaction, person, values.isIn ? Role.Admin : Role.Member, AuditAction.RoleChangedByProvider, by: null);
    }
}
