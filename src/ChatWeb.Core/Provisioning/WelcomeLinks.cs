using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

/// <param name="Sender">The name of the admin who made it. Null for the command line.</param>
internal sealed record WelcomeLink(string Username, string Name, string? Email, string Secret, string? Sender);

/// <summary>
/// The links that hand unclaimed accounts to their people, made for many at once. Each replaces its person's older one. People who are in
/// or deactivated are passed over.
/// </summary>
internal sealed class WelcomeLinks(Database database, JobQueue queue, Mailer mailer)
{
    /// <summary>Its target is a row of links.</summary>
    public static JobKind MailJob { get; } = new("WelcomeMail", MaxConcurrent: 4);

    private static readonly string IsWaiting = $"{People.UnclaimedSql("p")} and not p.is_deactivated and not p.is_bot";

    /// <summary>Queues a mail for each that has an address.</summary>
    /// <returns>How many.</returns>
    public async Task<int> Mail(PersonId? by, IEnumerable<PersonId> people)
    {
        if (!mailer.IsOn)
            throw Refusal.Invalid("This site sends no mail. Download the links instead, or set Mail:Url.");
        var (secrets, count) = (NewSecrets(people), 0);
        await queue.InTransaction(async transaction =>
        {
            var links = await Store(transaction, by, secrets, isMailed: true);
            count = await JobQueue.AddNow(transaction, MailJob, links.Select(link => link.Id));
        });
        return count;
    }

    /// <summary>For an admin to hand out.</summary>
    public Task<List<WelcomeLink>> Make(PersonId? by, IEnumerable<PersonId> people)
    {
        var secrets = NewSecrets(people);
        return database.InTransaction(async transaction => (await Store(transaction, by, secrets, isMailed: false))
            .ConvertAll(link => new WelcomeLink(link.Username, link.Name, link.Email, secrets[link.PersonId], Sender: null)));
    }

    /// <returns>How many there were.</returns>
    public Task<int> Revoke(PersonId by, IEnumerable<PersonId> people) => database.InTransaction(async transaction =>
    {
        var revoked = await transaction.List<PersonId>(
            "delete from links where kind = 'Welcome' and person_id = any(@ids) returning person_id", new { ids = people.Numbers() });
        await transaction.AuditAll(revoked.ConvertAll(person => new AuditEntry(AuditAction.LinkRevoked, by, person)));
        return revoked.Count;
    });

    /// <summary>Gives a link that waits for its mail a new secret, so that none is stored while it waits.</summary>
    /// <returns>Null if it has been sent, or has ended.</returns>
    public Task<WelcomeLink?> PrepareMail(long id) => database.InTransaction(async transaction =>
    {
        var secret = Secret.New();
        var link = await transaction.Find<WelcomeLink>($"""
            update links l set hash = @hash, expires_at = now() + make_interval(days => @LifetimeDays)
            from people p where l.id = @id and is_unsent and p.id = l.person_id and {IsWaiting}
            returning p.username, p.name, l.email, '' as secret, (select name from people where id = l.created_by) as sender
            """, new { id, hash = Secret.Hash(secret), AccountLinks.LifetimeDays });
        return link is null ? null : link with { Secret = secret };
    });

    /// <param name="failure">Null if it was sent.</param>
    public Task RecordMail(long id, Phrase? failure) =>
        database.Run("update links set is_unsent = @failure::text is not null, failure = @failure where id = @id", new { id, failure });

    private static Dictionary<PersonId, string> NewSecrets(IEnumerable<PersonId> people) =>
        people.Distinct().ToDictionary(person => person, _ => Secret.New());

    private static async Task<List<Stored>> Store(
        Transaction transaction, PersonId? by, Dictionary<PersonId, string> secrets, bool isMailed)
    {
        await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb welcome'))");
        var stored = await transaction.List<Stored>($"""
            with waiting as (
                select p.id as person_id, username, name, {EmailAddresses.ForPasswordSql("p")} as email, hash
                from unnest(@people, @hashes) asked (id, hash) join people p using (id) where {IsWaiting}),
            chosen as (select * from waiting where email is not null or not @isMailed),
            older as (delete from links where kind = 'Welcome' and person_id in (select person_id from chosen)),
            added as (
                insert into links (hash, kind, person_id, email, expires_at, created_by, is_unsent)
                select hash, 'Welcome', person_id, case when @isMailed then email end, now() + make_interval(days => @LifetimeDays), @by,
                    @isMailed
                from chosen returning id, person_id)
            select id, person_id, username, name, email from added join chosen using (person_id) order by lower(name), person_id
            """, new
        {
            people = secrets.Keys.Numbers(),
            hashes = secrets.Values.Select(Secret.Hash).ToArray(),
            by = by?.Value,
            isMailed,
            AccountLinks.LifetimeDays,
        });
        await transaction.AuditAll(
            stored.ConvertAll(link => new AuditEntry(AuditAction.WelcomeLinkMade, by, link.PersonId, Variant: isMailed ? "Mailed" : "")));
        return stored;
    }

    private sealed record Stored(long Id, PersonId PersonId, string Username, string Name, string? Email);
}
