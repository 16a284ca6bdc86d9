using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

/// <summary>One line of the record. It must hold no message text and no secret.</summary>
/// <param name="Actor">Null for the command line, or for someone who is not signed in.</param>
/// <param name="Subject">Whom it was done to.</param>
/// <param name="IpAddress">Where a sign-in came from.</param>
internal sealed record AuditEntry(
    AuditAction Action, PersonId? Actor, PersonId? Subject = null, ChatId? Chat = null, string Detail = "", string IpAddress = "");

/// <summary>Writes the record, in the transaction of the change itself. So there is neither without the other.</summary>
internal static class AuditWriter
{
    public static Task Audit(this Database database, AuditEntry entry) => database.InTransaction(transaction => transaction.Audit(entry));

    public static Task Audit(this Transaction transaction, AuditEntry entry) => transaction.AuditAll([entry]);

    public static Task AuditAll(this Transaction transaction, IReadOnlyCollection<AuditEntry> entries) => transaction.Run("""
        insert into audit (deed, actor_id, subject_id, chat_id, detail, address)
        select * from unnest(@deeds, @actors, @subjects, @chats, @details, @addresses)
        """, new
    {
        deeds = entries.Select(entry => $"{entry.Action}").ToArray(),
        actors = entries.Select(entry => entry.Actor?.Value).ToArray(),
        subjects = entries.Select(entry => entry.Subject?.Value).ToArray(),
        chats = entries.Select(entry => entry.Chat?.Value).ToArray(),
        details = entries.Select(entry => entry.Detail).ToArray(),
        addresses = entries.Select(entry => entry.IpAddress).ToArray(),
    });

    /// <summary>For erasing a person. What remains says only what was done, and when.</summary>
    public static Task RemovePersonalData(Transaction transaction, PersonId person) => transaction.Run("""
        update audit set address = '', detail = case when deed in ('UsernameChanged', 'NameChanged') then ''
            when deed in ('TokenCreated', 'TokenRevoked', 'TokenTakenAway') then '…' else detail end
        where @person in (actor_id, subject_id)
        """, new { person });
}
