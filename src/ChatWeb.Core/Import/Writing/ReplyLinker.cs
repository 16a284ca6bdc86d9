using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>An export may give a reply before its parent, so replies are put in their threads once all of a chat is stored.</summary>
internal static class ReplyLinker
{
    public static async Task Link(Transaction transaction, ChatClock clock)
    {
        var chat = clock.Chat.Id;
        var replies = await transaction.List<Reply>($"""
            select reply.id, parent.id as parent, coalesce(parent.thread_id, parent.id) as thread,
                parent.awaited_parent is not null as parent_waits
            from messages reply cross join lateral ({ExistingMessage.At("reply.awaited_parent")}) parent
            where reply.chat_id = @chat and reply.awaited_parent is not null order by reply.created
            """, new { chat });

        // A parent is older than its reply, so a reply to a reply finds its thread here, unless that parent's is missing.
        var linked = new Dictionary<MessageId, Reply>();
        foreach (var reply in replies.Where(reply => !reply.ParentWaits || linked.ContainsKey(reply.Parent)))
            linked[reply.Id] = reply.ParentWaits ? reply with { Thread = linked[reply.Parent].Thread } : reply;

        await transaction.RunWithoutTimeout("""
            with linked as (
                update messages m set reply_to = n.parent, thread_id = n.thread, awaited_parent = null
                from unnest(@ids, @parents, @threads) n (id, parent, thread) where m.id = n.id
                returning thread_id, created, has_read_marks)
            update thread_marks t set latest = greatest(t.latest, thread.latest)
            from (select thread_id, max(created) as latest from linked where has_read_marks group by thread_id) thread
            where t.thread_id = thread.thread_id and not t.is_once
            """, new
        {
            ids = linked.Keys.Numbers(),
            parents = linked.Values.Select(reply => reply.Parent).Numbers(),
            threads = linked.Values.Select(reply => reply.Thread).Numbers(),
        });
        // A reply whose thread is missing could be seen nowhere.
        var orphans = await transaction.RunWithoutTimeout(
            "update messages set placement = 'Both' where chat_id = @chat and awaited_parent is not null and placement = 'Thread'",
            new { chat });
        if (linked.Count + orphans > 0)
            clock.RaiseFloor();
    }

    private sealed record Reply(MessageId Id, MessageId Parent, MessageId Thread, bool ParentWaits);
}
