using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>A quiet line between a chat's messages. It has a stamp, and never changes.</summary>
internal sealed record SystemMessage(Stamp Created, AuditAction Deed, string Actor, string? Subject, string Detail)
{
    public const string Select = """
        select created, deed, (select name from people where id = actor_id) as actor,
            (select name from people where id = subject_id) as subject, detail
        from chat_events
        """;

    public AuditDescription Description => new(Deed, Actor, Subject, Chat: null, Detail);
}

internal static class SystemMessages
{
    /// <summary>Marks a change to the group, and leaves a line for it in the chat and in the record.</summary>
    public static async Task AddSystemMessage(
        this ChatClock clock, Transaction transaction, AuditAction action, PersonId actor, PersonId? subject = null, string detail = "")
    {
        clock.MarkDetailsChanged();
        await transaction.Run(
            "insert into chat_events values (@Id, @Head, @deed, @actor, @subject, @detail)",
            new { clock.Chat.Id, clock.Chat.Head, deed = $"{action}", actor, subject = subject?.Value, detail });
        await transaction.Audit(new(action, actor, subject, clock.Chat.Id, detail));
    }
}
