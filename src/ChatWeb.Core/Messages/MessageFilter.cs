using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>Selects which of a chat's messages to read: all, those in the chat itself, or one thread.</summary>
/// <param name="Rows">SQL for them, as a table.</param>
internal sealed record MessageFilter(string Rows, MessageId? Thread = null)
{
    private const int LongRun = 10;

    /// <summary>Every message, as the API returns them.</summary>
    public static MessageFilter All { get; } = new("messages");

    public static MessageFilter Chat { get; } = new("(select * from messages where placement <> 'Thread')");

    /// <summary>
    /// The same for a page, which shows a run of deleted messages as one line. It leaves out the middle of a long run, so that nobody
    /// has to page through it.
    /// </summary>
    public static MessageFilter ForPage(MessageId? thread)
    {
        var rows = Of(thread).Rows;
        return new($"""
            (select * from {rows} gone where not deleted or not (
                (select count(*) filter (where deleted) = {LongRun} from (
                    select deleted from {rows} s where chat_id = gone.chat_id and created < gone.created
                    order by created desc limit {LongRun}) earlier)
                and (select deleted from {rows} s where chat_id = gone.chat_id and created > gone.created order by created limit 1) is true
                and not exists (select from messages where thread_id = gone.id and not deleted offset 0)))
            """, thread);
    }

    /// <summary>A thread's first message and every reply, wherever that shows.</summary>
    public static MessageFilter Of(MessageId? thread) => thread is null
        ? Chat
        : new("(select * from messages where id = @thread union all select * from messages where thread_id = @thread)", thread);
}
