using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Mail;

namespace ChatWeb.Core.AdminNotices;

/// <summary>These names are stored.</summary>
internal enum NoticeTopic { SignOn, Ldap, Reports, Backup }

/// <param name="Id">That of its entry in the audit log.</param>
internal sealed record AdminNotice(long Id, AuditDescription Description);

/// <summary>Tells admins of what went wrong where none of them was watching: on their pages, and once for each cause by mail.</summary>
internal sealed class NoticeBoard(Database database, JobQueue queue, Mailer mailer)
{
    /// <summary>Its target is an admin.</summary>
    public static JobKind MailJob { get; } = new("AdminNoticeMail", MaxConcurrent: 4);

    /// <summary>Writes the entry to the audit log and shows it, unless the topic shows the same one already.</summary>
    public Task Raise(NoticeTopic topic, AuditEntry entry) => queue.InTransaction(async transaction =>
    {
        var values = new { topic = $"{topic}", action = $"{entry.Action}", entry.Variant, entry.ArgsJson, subject = entry.Subject?.Value };
        var (isSameCause, areSameValues) = await transaction.Find<(bool, bool)>("""
            select (deed, variant) = (@action, @Variant), (args, subject_id) is not distinct from (@ArgsJson::jsonb, @subject::bigint)
            from admin_notices join audit on id = audit_id where topic = @topic
            """, values);
        if (isSameCause && areSameValues)
            return;

        await transaction.Audit(entry);
        await transaction.Run("""
            insert into admin_notices values (@topic, currval('audit_id_seq'))
            on conflict (topic) do update set audit_id = excluded.audit_id
            """, values);
        if (!isSameCause && mailer.IsOn)
        {
            var admins = await transaction.List<long>("select id from people where is_admin and email is not null");
            await JobQueue.AddNow(transaction, MailJob, admins);
        }
    });

    /// <summary>For when the cause has gone.</summary>
    public Task Clear(NoticeTopic topic) => database.Run("delete from admin_notices where topic = @topic", new { topic = $"{topic}" });

    /// <summary>A newer notice on its topic stays, since the admin has not seen that.</summary>
    public Task Dismiss(long id) => database.Run("delete from admin_notices where audit_id = @id", new { id });

    public Task<List<AdminNotice>> All() => database.Read(connection => connection.QueryAsync<long, AuditDescription, AdminNotice>(
        $"""
        select id, {AuditDescription.Columns("audit")}, null as chat, null::bigint as deleted_group
        from admin_notices join audit on id = audit_id order by id
        """,
        (id, description) => new(id, description), splitOn: "action"));
}
