using System.Text.Json;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auditing;

/// <summary>One entry of the audit log. It holds codes and values, and never a sentence, a message's text or a secret.</summary>
/// <param name="Actor">Null for the command line, or for someone who is not signed in.</param>
/// <param name="Subject">The person it was done to.</param>
/// <param name="Variant">A code that chooses among the action's <see cref="AuditSentences"/>.</param>
/// <param name="Args">An object with a string for each other placeholder in that sentence.</param>
/// <param name="IpAddress">Where a sign-in came from.</param>
internal sealed record AuditEntry(
    AuditAction Action, PersonId? Actor, PersonId? Subject = null, ChatId? Chat = null, string Variant = "", object? Args = null,
    string IpAddress = "")
{
    public string ArgsJson => Args is null ? "{}" : JsonSerializer.Serialize(Args);
}

/// <summary>Writes to the audit log in the transaction that makes the change, so both are stored or neither is.</summary>
internal static class AuditWriter
{
    public static Task Audit(this Database database, AuditEntry entry) => database.InTransaction(transaction => transaction.Audit(entry));

    public static Task Audit(this Transaction transaction, AuditEntry entry) => transaction.AuditAll([entry]);

    public static Task AuditAll(this Transaction transaction, IReadOnlyCollection<AuditEntry> entries) => transaction.Run("""
        insert into audit (deed, actor_id, subject_id, chat_id, variant, args, address)
        select * from unnest(@actions, @actors, @subjects, @chats, @variants, @args::jsonb[], @ipAddresses)
        """, new
    {
        actions = entries.Select(entry => $"{entry.Action}").ToArray(),
        actors = entries.Select(entry => entry.Actor?.Value).ToArray(),
        subjects = entries.Select(entry => entry.Subject?.Value).ToArray(),
        chats = entries.Select(entry => entry.Chat?.Value).ToArray(),
        variants = entries.Select(entry => entry.Variant).ToArray(),
        args = entries.Select(entry => entry.ArgsJson).ToArray(),
        ipAddresses = entries.Select(entry => entry.IpAddress).ToArray(),
    });

    /// <summary>For erasing a person. What remains says only what was done, and when.</summary>
    public static Task RemovePersonalData(Transaction transaction, PersonId person) => transaction.Run("""
        update audit set address = '' where @person in (actor_id, subject_id);
        update audit set variant = @Erased, args = '{}', detail = ''
        where @person in (actor_id, subject_id)
            and deed in ('UsernameChanged', 'NameChanged', 'TokenCreated', 'TokenRevoked', 'TokenTakenAway')
            or subject_id = @person and deed in ('NameSet', 'UsernameSet', 'EmailSet', 'Merged')
        """, new { person, AuditSentences.Erased });
}
