using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

/// <summary>The audit log stores these names.</summary>
internal enum InviteAudience { OneGuest, OnePerson, Guests, Anyone }

internal enum AccountLinkKind { Setup, Invite, Reset, Verify, Rescue, Welcome }

/// <summary>What an invite gives, beyond an account.</summary>
/// <param name="Groups">The ids of groups to join.</param>
internal sealed record InviteOptions(bool IsSingleUse, bool IsForGuest, long[] Groups)
{
    public static InviteOptions Default { get; } = new(IsSingleUse: false, IsForGuest: false, []);

    public InviteAudience Audience => (IsSingleUse, IsForGuest) switch
    {
        (true, true) => InviteAudience.OneGuest,
        (true, false) => InviteAudience.OnePerson,
        (false, true) => InviteAudience.Guests,
        _ => InviteAudience.Anyone,
    };
}

/// <param name="Username">Who made an invite, or whom the link is for.</param>
/// <param name="Email">Where it was mailed, if it was.</param>
/// <param name="Creator">The username of the admin who made it, if one did.</param>
internal sealed record AccountLink(
    long Id, AccountLinkKind Kind, PersonId? PersonId, string? Username, DateTime ExpiresAt, string? Email,
    bool IsSingleUse, bool IsForGuest, long[] Groups, string? Creator)
{
    public InviteOptions Options => new(IsSingleUse, IsForGuest, Groups);
}

/// <summary>
/// Secret links: invites, welcomes, password resets, e-mail verification, rescue and first set-up. All but a reusable invite work once.
/// </summary>
internal sealed class AccountLinks(Database database)
{
    public const int LifetimeDays = 7;

    /// <summary>The lifetime of mailed password links, which anyone can request, and of rescue links, which skip every check.</summary>
    public const int ShortMinutes = 60;

    // If two people race for a single-use link, the second waits for this lock and then finds it gone.
    private const string LockSql = "select pg_advisory_xact_lock(hashtext('chatweb links'))";

    private const string NoAdmin = "not exists (select from people where is_admin and not is_deactivated)";
    private static readonly string Usable = $"""
        select l.id, l.kind, l.person_id, p.username, l.expires_at, l.email, l.is_single_use, l.is_for_guest, l.groups,
            creator.username as creator
        from links l left join people p on p.id = l.person_id left join people creator on creator.id = l.created_by
        where l.expires_at > now() and (l.kind <> 'Setup' or {NoAdmin}) and (creator.is_admin and not creator.is_deactivated) is not false
            and (l.kind <> 'Welcome' or {People.UnclaimedSql("p")})
        """;

    /// <summary>A link that creates the first admin, or null if there is one already.</summary>
    public async Task<string?> Setup() => await database.Find<bool>($"select {NoAdmin}")
        ? await database.InTransaction(transaction => Issue(transaction, AccountLinkKind.Setup, null))
        : null;

    /// <param name="secret">The link's secret, if it has already been mailed.</param>
    public Task<string> Invite(Person admin, InviteOptions? options = null, string? email = null, string? secret = null) =>
        database.InTransaction(async transaction =>
        {
            options ??= InviteOptions.Default;
            options = options with { IsSingleUse = options.IsSingleUse || email is not null };
            await transaction.Audit(new(AuditAction.Invited, admin.Id, Variant: $"{options.Audience}"));
            return await Issue(transaction, AccountLinkKind.Invite, admin.Id, email, options, admin.Id, secret);
        });

    /// <summary>A password link for an admin to hand over.</summary>
    public Task<string> Reset(Person admin, Person person) => database.InTransaction(async transaction =>
    {
        if (await People.Lock(transaction, person.Id) is { IsDeactivated: true })
            throw Refusal.Invalid($"{person.Name} cannot sign in. Reactivate them first.");
        await transaction.Audit(new(AuditAction.PasswordLinkMade, admin.Id, person.Id));
        return await Issue(transaction, AccountLinkKind.Reset, person.Id, creator: admin.Id);
    });

    public Task<string> Reset(Person person, string email) =>
        database.InTransaction(transaction => Issue(transaction, AccountLinkKind.Reset, person.Id, email));

    public Task<string> Verify(Person person, string email) =>
        database.InTransaction(transaction => Issue(transaction, AccountLinkKind.Verify, person.Id, email));

    public Task<List<AccountLink>> Invites() => database.List<AccountLink>($"{Usable} and l.kind = 'Invite' order by l.id desc");

    /// <summary>The open password and rescue links.</summary>
    public Task<List<AccountLink>> IntoAccounts() =>
        database.List<AccountLink>($"{Usable} and l.kind in ('Reset', 'Rescue') order by l.id desc");

    /// <returns>False if it was no longer open.</returns>
    public Task<bool> Revoke(Person admin, long id) => database.InTransaction(async transaction =>
    {
        var revoked = await transaction.List<(string Kind, long Person)>(
            "delete from links where id = @id and kind in ('Invite', 'Reset', 'Rescue') returning kind, person_id", new { id });
        foreach (var (kind, person) in revoked)
        {
            await transaction.Audit(kind == nameof(AccountLinkKind.Invite)
                ? new(AuditAction.InviteRevoked, admin.Id)
                : new(AuditAction.LinkRevoked, admin.Id, new PersonId(person)));
        }
        return revoked.Count > 0;
    });

    public Task Revoke(string secret) => database.Run("delete from links where hash = @hash", new { hash = Secret.Hash(secret) });

    public Task<AccountLink> Open(string secret, params AccountLinkKind[] kinds) =>
        database.InTransaction(transaction => Open(transaction, secret, kinds));

    /// <param name="keptSignIn">The hash of a sign-in to keep.</param>
    public async Task SetPassword(string secret, string? password, string keptSignIn, bool keepsTokens)
    {
        var hash = await Password.Hash(password);
        await database.InTransaction(async transaction =>
        {
            var link = await Use(transaction, secret, AccountLinkKind.Reset);
            var person = link.PersonId!.Value;
            if (link.Email is not null)
                await EmailAddresses.Claim(transaction, person, link.Email);
            await People.SetPasswordHash(transaction, by: person, person, hash, keptSignIn, keepsTokens);
        });
    }

    public Task UseVerification(string secret) => database.InTransaction(async transaction =>
    {
        var link = await Use(transaction, secret, AccountLinkKind.Verify);
        await EmailAddresses.Set(transaction, link.PersonId!.Value, link.Email);
        await transaction.Audit(new(AuditAction.AddressChanged, link.PersonId));
    });

    public static async Task<AccountLink> Use(Transaction transaction, string secret, params AccountLinkKind[] kinds)
    {
        await transaction.Run(LockSql);
        return await Consume(transaction, await Open(transaction, secret, kinds));
    }

    public static async Task<AccountLink?> UseInviteMailedTo(Transaction transaction, string email)
    {
        await transaction.Run(LockSql);
        var link = await transaction.Find<AccountLink>(
            $"""{Usable} and l.kind = 'Invite' and lower(l.email collate "C") = @email order by l.id desc""",
            new { email = email.ToLowerInvariant() });
        return link is null ? null : await Consume(transaction, link);
    }

    /// <summary>
    /// Creates a link, which replaces the person's older one of that kind. A mailed link never replaces an admin's, because anyone can
    /// request one.
    /// </summary>
    public static async Task<string> Issue(
        Transaction transaction, AccountLinkKind kind, PersonId? person, string? email = null, InviteOptions? options = null,
        PersonId? creator = null, string? secret = null)
    {
        var (isSingleUse, isForGuest, groups) = options ?? InviteOptions.Default;
        var hash = Secret.Hash(secret ??= Secret.New());
        var lifetime = kind == AccountLinkKind.Rescue || (kind == AccountLinkKind.Reset && email is not null)
            ? TimeSpan.FromMinutes(ShortMinutes)
            : TimeSpan.FromDays(LifetimeDays);
        var values =
            new
            {
                hash,
                kind = $"{kind}",
                person = person?.Value,
                email,
                lifetime,
                isSingleUse,
                isForGuest,
                groups,
                creator = creator?.Value,
            };
        await transaction.Run("""
            delete from links
            where kind = @kind and kind <> 'Invite' and person_id = @person and (email is not null or @email::text is null);
            insert into links (hash, kind, person_id, email, expires_at, is_single_use, is_for_guest, groups, created_by)
            values (@hash, @kind, @person, @email, now() + @lifetime, @isSingleUse, @isForGuest, @groups, @creator)
            """, values);
        return secret;
    }

    private static async Task<AccountLink> Consume(Transaction transaction, AccountLink link)
    {
        await transaction.Run("""
            delete from links where kind = @kind and (id = @Id and (kind <> 'Invite' or is_single_use) or kind = 'Setup' or email = @Email)
            """, new { kind = $"{link.Kind}", link.Id, link.Email });
        return link;
    }

    private static async Task<AccountLink> Open(Transaction transaction, string secret, AccountLinkKind[] kinds) =>
        await transaction.Find<AccountLink>($"{Usable} and l.hash = @hash", new { hash = Secret.Hash(secret) }) is { } link
        && kinds.Contains(link.Kind)
            ? link
            : throw Refusal.NotFound(Phrase.Sentences("This link was used, revoked or has expired.", kinds switch
            {
                [AccountLinkKind.Verify] => "Settings can send a new one.",
                [AccountLinkKind.Rescue] => "The command makes a new one.",
                _ => "If you have your account, sign in. Otherwise ask an admin for a new link.",
            })).WithCode("LinkExpired");
}
