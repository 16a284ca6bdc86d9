using ChatWeb.Core.Storage;

namespace ChatWeb.Core.FollowUps;

/// <summary>The jobs in PostgreSQL, for those who add them. <see cref="JobLeases"/> hands them out.</summary>
internal sealed class JobQueue(Database database)
{
    /// <summary>Of a longer run of messages, a job keeps half of this at each end.</summary>
    public const int MaxMessages = 50;

    // Every writer takes this first. They touch many rows in no common order, and none holds it for long.
    // The timeout frees it from a node that has frozen or lost its network.
    public const string LockSql = """
        set local jit = off;
        set local idle_in_transaction_session_timeout = '10s';
        select pg_advisory_xact_lock(hashtext('chatweb jobs'))
        """;

    /// <summary>Rung when this node may have a job to take.</summary>
    public AsyncSignal Signal { get; } = new();

    public static Task Lock(Transaction transaction) => transaction.Run(LockSql);

    /// <param name="rows">SQL for rows of kind, target, chat_id, lane, message and due. A message may be null.</param>
    /// <param name="areLowPriority">Whether the handler may pass over these. They join at the other end, where they crowd out less.</param>
    /// <returns>How many jobs were added or joined.</returns>
    public static Task<int> Add(Transaction transaction, string rows, object values, bool areLowPriority = false)
    {
        var (order, joined) = areLowPriority
            ? ("due, message", "j.messages || excluded.messages")
            : ("due desc, message desc", "excluded.messages || j.messages");
        return transaction.Run($"""
            insert into jobs as j (kind, target, chat_id, lane, messages, due)
            select kind, target, chat_id, lane, {Bounded($"array_remove(array_agg(message order by {order}), null)")}, min(due)
            from ({rows}) n (kind, target, chat_id, lane, message, due) group by kind, target, chat_id, lane
            on conflict (kind, target, chat_id) do update set messages = {Bounded(joined)}
            """, values);
    }

    /// <summary>Makes a change to jobs outside the feed.</summary>
    public async Task InTransaction(Func<Transaction, Task> change)
    {
        await database.InTransaction(async transaction =>
        {
            await Lock(transaction);
            await change(transaction);
        });
        Signal.Set();
    }

    private static string Bounded(string messages)
    {
        const int Half = MaxMessages / 2;
        return $"({messages})[:{Half}] || ({messages})[greatest({Half}, cardinality({messages}) - {Half}) + 1:]";
    }
}
