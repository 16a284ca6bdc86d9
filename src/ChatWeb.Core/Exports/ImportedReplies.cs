using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Exports;

/// <summary>An export may give a reply before its parent, so replies are put in their threads once all of a chat is stored.</summary>
internal sealed class ImportedReplies(Database database, ChatId chat)
{
    public Task Link() => ChatClock.Change(database, chat, async (transaction, clock) =>
    {
        while (await LinkOneLevel(transaction) > 0)
            clock.RaiseFloor();
        // A reply whose thread is missing could be seen nowhere.
        const string Orphans = "update messages set placement = 'Both' where chat_id = @chat and awaited_parent is not null";
        if (await transaction.Run($"{Orphans} and placement = 'Thread'", new { chat }) > 0)
            clock.RaiseFloor();
    });

    // A reply to a reply waits until its parent knows its own thread.
    private Task<int> LinkOneLevel(Transaction transaction) => transaction.Run("""
        update messages m set reply_to = linked.parent, thread_id = linked.thread, awaited_parent = null
        from (
            select reply.id, parent.id as parent, coalesce(parent.thread_id, parent.id) as thread
            from messages reply cross join lateral (
                select id, thread_id, awaited_parent from messages where chat_id = @chat and created = reply.awaited_parent offset 0
            ) parent
            where reply.chat_id = @chat and reply.awaited_parent is not null and parent.awaited_parent is null
        ) linked where m.id = linked.id
        """, new { chat });
}
