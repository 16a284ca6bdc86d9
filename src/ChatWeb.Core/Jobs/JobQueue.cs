using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.Jobs;

/// <summary>Adds jobs to the queue in PostgreSQL. <see cref="JobLeases"/> hands them to workers.</summary>
internal sealed class JobQueue(Database database)
{
    /// <summary>If more are added, a job keeps the oldest and the newest, half of this number each.</summary>
    public const int MaxMessages = 50;

    // Every writer takes this lock first, because they update many rows in no fixed order. It is held briefly, and the timeout releases
    // it if a node freezes or loses its network.
    public const string LockSql = """
        set local jit = off;
        set local idle_in_transaction_session_timeout = '10s';
        select pg_advisory_xact_lock(hashtext('chatweb jobs'))
        """;

    /// <summary>Set when a job may be ready.</summary>
    public AsyncSignal Signal { get; } = new();

    public static Task Lock(Transaction transaction) => transaction.Run(LockSql);

    /// <param name="rows">SQL for rows of kind, target, chat_id, lane, message and due. A message may be null.</param>
    /// <param name="areLowPriority">
    /// Whether these messages may turn out not to need the job. They go where they displace fewer others.
    /// </param>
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

    /// <summary>Adds a job for each target, due now, with no chat or message.</summary>
    public static Task<int> AddNow(Transaction transaction, JobKind kind, IEnumerable<long> targets) => Add(
        transaction, "select @Name, target, 0, '', null::bigint, clock_stamp() from unnest(@targets) target",
        new { kind.Name, targets = targets.ToArray() });

    /// <summary>Changes jobs under the queue's lock, and wakes the worker.</summary>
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
