using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>A line between a chat's messages that tells of a change to the group. It has a stamp, and never changes.</summary>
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
        clock.MarkDetailsChanged();
        var entry = new AuditEntry(action, actor, subject, clock.Chat.Id, Args: args);
        await transaction.Run("""
            insert into chat_events (chat_id, created, deed, actor_id, subject_id, variant, args)
            values (@Id, @Head, @action, @actor, @subject, @Variant, @ArgsJson::jsonb)
            """,
            new { clock.Chat.Id, clock.Chat.Head, action = $"{action}", actor, subject = subject?.Value, entry.Variant, entry.ArgsJson });
        await transaction.Audit(entry);
    }
}
