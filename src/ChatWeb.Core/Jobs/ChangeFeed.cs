using ChatWeb.Core.Data;

namespace ChatWeb.Core.Jobs;

/// <summary>For each chat, a range of changes: after one stamp, up to and including another.</summary>
internal sealed record ChangeRanges(long[] Chats, long[] After, long[] Through)
{
    /// <summary>SQL for them as rows of <c>s</c>.</summary>
    public const string Sql = "unnest(@Chats, @After, @Through) s (chat_id, after, through)";
}

/// <summary>
/// Queues the jobs that some changes need, and returns how many. It must find new messages by their created stamp, since a reply or a
/// reaction can move the changed stamp past the range while it runs.
/// </summary>
internal delegate Task<int> ChangeHandler(Transaction transaction, ChangeRanges changes);

/// <summary>
/// Finds each chat's new changes, and passes them to every <see cref="ChangeHandler"/>. Jobs and cursors commit together, so each change
/// is handled exactly once, even if the node that stored it has died.
/// </summary>
internal sealed class ChangeFeed(Database database, JobQueue queue, IEnumerable<ChangeHandler> handlers)
{
    private const int MaxChats = 1000;
    private const string Behind = "chats c left join follow_up_cursors f on f.chat_id = c.id where c.head > coalesce(f.cursor, 0)";

    /// <returns>Whether there were any changes.</returns>
    public async Task<bool> Process()
    {
        if (!await database.Find<bool>($"select exists (select from {Behind})"))
            return false;
        if (await database.InTransaction(Process) > 0)
            queue.Signal.Set();
        return true;
    }

    /// <summary>Deletes every job, and skips all existing changes. The caller holds the queue's lock.</summary>
    public static Task Reset(Transaction transaction) => transaction.Run(
        "delete from jobs; delete from follow_up_cursors; insert into follow_up_cursors select id, head from chats");

    private async Task<int> Process(Transaction transaction)
    {
        await JobQueue.Lock(transaction);
        var moved = await transaction.List<(long Chat, long After, long Through)>($"""
            with behind as materialized (select c.id, coalesce(f.cursor, 0) as after, c.head from {Behind} order by after limit {MaxChats}),
            saved as (
                insert into follow_up_cursors select id, head from behind on conflict (chat_id) do update set cursor = excluded.cursor)
            select * from behind
            """);
        var changes = new ChangeRanges(
            [.. moved.Select(each => each.Chat)], [.. moved.Select(each => each.After)], [.. moved.Select(each => each.Through)]);

        var added = 0;
        foreach (var handler in handlers)
            added += await handler(transaction, changes);
        return added;
    }
}
