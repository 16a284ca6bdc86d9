using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>A line between a chat's messages that tells of a change to the chat. It has a stamp, and never changes.</summary>
internal sealed record SystemMessage(
    Stamp Created, AuditAction Action, string? Variant, Dictionary<string, string> Args, string Actor, string? Subject)
{
    public static string Select { get; } = $"select created, {AuditDescription.Columns("chat_events")} from chat_events";

    public AuditDescription Description => new(Action, Variant, Args, Actor, Subject, Chat: null);
}

internal static class SystemMessages
{
    /// <summary>Marks the group as changed, and records the change both in the chat and in the audit log.</summary>
    public static async Task AddSystemMessage(
        this ChatClock clock, Transaction transaction, AuditAction action, PersonId actor, PersonId? subject = null, object? args = null)
    {
        var entry = new AuditEntry(action, actor, subject, clock.Chat.Id, Args: args);
        await Insert(transaction, [clock.Place(entry)]);
        await transaction.Audit(entry);
    }

    /// <summary>Marks the chat as changed, and gives an entry its place in it.</summary>
    public static (Stamp Created, AuditEntry Entry) Place(this ChatClock clock, AuditEntry entry)
    {
        clock.MarkDetailsChanged();
        return (clock.Chat.Head, entry with { Chat = clock.Chat.Id });
    }

    public static Task Insert(Transaction transaction, List<(Stamp Created, AuditEntry Entry)> lines) => transaction.Run("""
        insert into chat_events (chat_id, created, deed, actor_id, subject_id, variant, args)
        select * from unnest(@chats, @created, @actions, @actors, @subjects, @variants, @args::jsonb[])
        """, new
    {
        chats = lines.Select(line => line.Entry.Chat?.Value).ToArray(),
        created = lines.Select(line => line.Created).Numbers(),
        actions = lines.Select(line => $"{line.Entry.Action}").ToArray(),
        actors = lines.Select(line => line.Entry.Actor?.Value).ToArray(),
        subjects = lines.Select(line => line.Entry.Subject?.Value).ToArray(),
        variants = lines.Select(line => line.Entry.Variant).ToArray(),
        args = lines.Select(line => line.Entry.ArgsJson).ToArray(),
    });
}
