using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Accounts;

internal enum LinkKind { Setup, Invite, Reset, Verify }

/// <param name="Username">Who made an invite, or whose password or address the link sets.</param>
/// <param name="Email">Where it was mailed, if it was.</param>
internal sealed record Link(long Id, LinkKind Kind, PersonId? PersonId, string? Username, DateTime ExpiresAt, string? Email);

/// <summary>Secret links that let someone in or prove an address. Each works once, except an invite that was not mailed.</summary>
internal sealed class Links(Database database)
{
    public const int LifetimeDays = 7;

    /// <summary>Anyone can have a password link mailed, so that one does not lie about for long.</summary>
    public const int MailedResetMinutes = 60;

    private const string NoAdmin = "not exists (select from people where is_admin and not is_deactivated)";
    private const string Usable = $"""
        select l.id, l.kind, l.person_id, p.username, l.expires_at, l.email from links l left join people p on p.id = l.person_id
        where l.expires_at > now() and (l.kind <> 'Setup' or {NoAdmin})
        """;

    /// <summary>A link that creates the first admin, or null if there is one already.</summary>
    public async Task<string?> Setup() => await database.Find<bool>($"select {NoAdmin}") ? await Issue(LinkKind.Setup, null) : null;

    public Task<string> Invite(Person admin, string? email = null) => Issue(LinkKind.Invite, admin.Id, email);

    public Task<string> Reset(Person person, string? email = null) => person.IsDeactivated || person.IsBot
        ? throw Refusal.Invalid($"{person.Name} cannot sign in. Reactivate them first.")
        : Issue(LinkKind.Reset, person.Id, email);

    public Task<string> Verify(Person person, string email) => Issue(LinkKind.Verify, person.Id, email);

    public Task<List<Link>> Invites() => database.List<Link>($"{Usable} and l.kind = 'Invite' order by l.id desc");

    public Task Revoke(long id) => database.Run("delete from links where id = @id", new { id });

    public Task Revoke(string secret) => database.Run("delete from links where hash = @hash", new { hash = Secret.Hash(secret) });

    /// <summary>A link that lets someone in.</summary>
    public Task<Link> Open(string secret) => database.Change(transaction => Open(transaction, secret, verifies: false));

    public Task<Link> OpenVerification(string secret) => database.Change(transaction => Open(transaction, secret, verifies: true));

    /// <summary>Creates the person, or for a reset sets their password.</summary>
    public Task<PersonId> Use(string secret, string? username, string? name, string? password) => database.Change(async transaction =>
    {
        var link = await Hold(transaction, secret, verifies: false);
        if (link is { Kind: LinkKind.Reset, PersonId: { } person })
        {
            await People.SetPassword(transaction, person, password);
            return person;
        }

        if (link.Kind == LinkKind.Setup)
            await transaction.Run("delete from links where kind = 'Setup'");
        if (link.Email is not null)
            await transaction.Run("delete from links where kind = 'Invite' and email = @Email", new { link.Email });
        return (await People.Add(transaction, username, name, password, admin: link.Kind == LinkKind.Setup, link.Email)).Id;
    });

    public Task UseVerification(string secret) => database.Change(async transaction =>
    {
        var link = await Hold(transaction, secret, verifies: true);
        await EmailAddresses.Set(transaction, link.PersonId!.Value, link.Email);
    });

    // Two people racing for a one-time link take turns, and the second finds it gone.
    private static async Task<Link> Hold(Transaction transaction, string secret, bool verifies)
    {
        await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb links'))");
        return await Open(transaction, secret, verifies);
    }

    private static async Task<Link> Open(Transaction transaction, string secret, bool verifies) =>
        await transaction.Find<Link>(
            $"{Usable} and l.hash = @hash and (l.kind = 'Verify') = @verifies", new { hash = Secret.Hash(secret), verifies })
        ?? throw Refusal.NotFound(
            $"This link was used, revoked or has expired. {(verifies ? "Settings can send" : "Ask an admin for")} a new one.");

    private async Task<string> Issue(LinkKind kind, PersonId? person, string? email = null)
    {
        var secret = Secret.New();
        var lifetime = kind == LinkKind.Reset && email is not null
            ? TimeSpan.FromMinutes(MailedResetMinutes)
            : TimeSpan.FromDays(LifetimeDays);
        await database.Run(
            "insert into links (hash, kind, person_id, email, expires_at) values (@hash, @kind, @person, @email, now() + @lifetime)",
            new { hash = Secret.Hash(secret), kind = kind.ToString(), person = person?.Value, email, lifetime });
        return secret;
    }
}
