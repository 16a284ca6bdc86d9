using ChatWeb.Core.Retention;

namespace ChatWeb.Harness;

/// <summary>Gives tests of retention old messages, without waiting for them.</summary>
internal static class Aging
{
    /// <summary>Moves all that the chats and the audit log hold so far into the past.</summary>
    public static Task Age(this Node node, TimeSpan by) => node.Get<Database>().InTransaction(async transaction =>
    {
        await ChatClock.WithLocks(transaction, await transaction.List<ChatId>("select id from chats"), clock => clock.RaiseFloor());
        string[] tables = ["messages", "mentions", "files", "keyword_hits", "chat_events"];
        await transaction.Run($"""
            {string.Concat(tables.Select(table => $"update {table} set created = created - @shift;"))}
            update members set read = read - @shift, read_ranges = default;
            update thread_marks set read = read - @shift, latest = latest - @shift, read_ranges = default;
            update audit set at = at - @by
            """, new { by, shift = (long)by.TotalMicroseconds });
    });

    /// <summary>Expires some messages of a chat as a run would, whatever their age, and without a reset.</summary>
    public static Task Expire(this Node node, ChatId chat, IEnumerable<Message> messages) =>
        ChatClock.Change(node.Get<Database>(), chat, (transaction, clock) => node.Get<MessageRemover>()
            .Remove(transaction, clock, messages.Select(message => message.Id).Numbers(), [], rootsBefore: default));
}
