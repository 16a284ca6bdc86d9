using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>Selects which of a chat's messages to read: all, those in the chat itself, or one thread.</summary>
/// <param name="Rows">SQL for them, as a table.</param>
internal sealed record MessageFilter(string Rows, MessageId? Thread = null)
{
    /// <summary>Every message, as the API returns them.</summary>
    public static MessageFilter All { get; } = new("messages");

    public static MessageFilter Chat { get; } = new("(select * from messages where placement <> 'Thread')");

    /// <summary>A thread's first message and every reply, wherever that shows.</summary>
    public static MessageFilter Of(MessageId? thread) => thread is null
        ? Chat
        : new("(select * from messages where id = @thread union all select * from messages where thread_id = @thread)", thread);
}
