using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

internal sealed record ReplacedEmail(PersonId PersonId, string Email, string Username);

/// <summary>Whoever has an account's address can get into it. So an address that an admin replaces is told.</summary>
internal sealed class ReplacedEmails(Database database, Mailer mailer)
{
    /// <summary>Its target is a row of replaced_emails.</summary>
    public static JobKind MailJob { get; } = new("ReplacedEmailMail", MaxConcurrent: 4);

    // The job is new, so it needs no turn at the queue's lock.
    public async Task Tell(Transaction transaction, PersonId person, string email)
    {
        if (!mailer.IsOn)
            return;
        var id = await transaction.Find<long>(
            "insert into replaced_emails (person_id, email) values (@person, @email) returning id", new { person, email });
        await JobQueue.AddNow(transaction, MailJob, [id]);
    }

    public Task<ReplacedEmail?> Find(long id) => database.Find<ReplacedEmail>(
        "select person_id, r.email, username from replaced_emails r join people p on p.id = person_id where r.id = @id", new { id });

    public Task Forget(long id) => database.Run("delete from replaced_emails where id = @id", new { id });
}
