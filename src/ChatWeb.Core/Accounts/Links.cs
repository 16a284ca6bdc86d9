using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Accounts;

internal enum LinkKind { Setup, Invite, Reset }

/// <param name="Username">Who made an invite, or whose password a reset sets.</param>
internal sealed record Link(long Id, LinkKind Kind, PersonId? PersonId, string? Username, DateTime ExpiresAt);

/// <summary>Secret links that let someone in. Setup and reset links work once; an invite works until it expires.</summary>
internal sealed class Links(Database database)
{
    public const int LifetimeDays = 7;

    private const string NoAdmin = "not exists (select from people where is_admin and not is_deactivated)";
    private const string Usable = $"""
        select l.id, l.kind, l.person_id, p.username, l.expires_at from links l left join people p on p.id = l.person_id
        where l.expires_at > now() and (l.kind <> 'Setup' or {NoAdmin})
        """;

    /// <summary>A link that creates the first admin, or null if there is one already.</summary>
    public async Task<string?> Setup() => await database.Find<bool>($"select {NoAdmin}") ? await Issue(LinkKind.Setup, null) : null;

    public Task<string> Invite(Person admin) => Issue(LinkKind.Invite, admin.Id);

    public Task<string> Reset(Person person) => person.IsDeactivated || person.IsBot
        ? throw Refusal.Invalid($"{person.Name} cannot sign in. Reactivate them first.")
        : Issue(LinkKind.Reset, person.Id);

    public Task<List<Link>> Invites() => database.List<Link>($"{Usable} and l.kind = 'Invite' order by l.id desc");

    public Task Revoke(long id) => database.Run("delete from links where id = @id", new { id });

    public Task<Link> Open(string secret) => database.Change(transaction => Open(transaction, secret));

    /// <summary>Creates the person, or for a reset sets their password.</summary>
    public Task<PersonId> Use(string secret, string? username, string? name, string? password) => database.Change(async transaction =>
    {
        // Two people racing for a one-time link take turns, and the second finds it gone.
        await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb links'))");
        var link = await Open(transaction, secret);
        if (link is { Kind: LinkKind.Reset, PersonId: { } person })
        {
            await People.SetPassword(transaction, person, password);
            return person;
        }

        if (link.Kind == LinkKind.Setup)
            await transaction.Run("delete from links where kind = 'Setup'");
        return (await People.Add(transaction, username, name, password, admin: link.Kind == LinkKind.Setup)).Id;
    });

    private static async Task<Link> Open(Transaction transaction, string secret) =>
        await transaction.Find<Link>($"{Usable} and l.hash = @hash", new { hash = Secret.Hash(secret) })
        ?? throw Refusal.NotFound("This link was used, revoked or has expired. Ask an admin for a new one.");

    private async Task<string> Issue(LinkKind kind, PersonId? person)
    {
        var secret = Secret.New();
        await database.Run(
            """
            insert into links (hash, kind, person_id, expires_at)
            values (@hash, @kind, @person, now() + make_interval(days => @LifetimeDays))
            """,
            new { hash = Secret.Hash(secret), kind = kind.ToString(), person = person?.Value, LifetimeDays });
        return secret;
    }
}
