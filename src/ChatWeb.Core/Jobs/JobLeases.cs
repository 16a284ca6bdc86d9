using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Jobs;

/// <summary>A node leases the jobs that it runs. If it dies, the leases expire and another node takes them.</summary>
internal sealed class JobLeases(Database database, JobQueue queue)
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(8);

    /// <summary>A timestamp further in the future than this means that the clock was set back.</summary>
    public static readonly TimeSpan MaxClockSkew = TimeSpan.FromMinutes(1);

    private const string Named = "j.kind = n.kind and j.target = n.target and n.chat in (0, j.chat_id)";

    /// <summary>How long until a job of these kinds can be taken. Null if there is none.</summary>
    public async Task<TimeSpan?> UntilNext(string[] kinds) => await database.Find<long?>(
        "select min(greatest(due, leased_until)) - clock_stamp() from jobs where kind = any(@kinds)", new { kinds }) is { } wait
        ? TimeSpan.FromMicroseconds(wait)
        : null;

    /// <summary>Leases the jobs that are due, within each lane's concurrency limit.</summary>
    /// <param name="free">The node's free job slots. One lane can use at most half of them, so a new lane always finds room.</param>
    public Task<List<Job>> Take(IReadOnlyList<JobKind> kinds, IReadOnlyCollection<Job> running, int free) =>
        database.InTransaction(async transaction => (await transaction.ListBoth<string, Job>($"""
            {JobQueue.LockSql}::text;
            with clock as materialized (select clock_stamp() as now),
            ready as (
                select kind, target, case when spans then 0 else chat_id end as chat, lane, width,
                    min(due) as due, bool_or(failures > 0) as failing
                from jobs join unnest(@names, @widths, @spans) k (kind, width, spans) using (kind)
                where due <= (select now from clock) and leased_until <= (select now from clock)
                group by kind, target, chat, lane, width),
            busy as (
                select kind, lane, failing, count(*) from unnest(@kinds, @lanes, @failing) b (kind, lane, failing)
                group by kind, lane, failing),
            placed as (
                select r.*, coalesce(count, 0) + row_number() over (partition by kind, lane, failing order by due) as place
                from ready r left join busy using (kind, lane, failing)),
            chosen as (
                select * from (select *, row_number() over (order by place) as turn from placed where place <= width) waiting
                where place <= @free - turn + 1),
            leased as (
                update jobs j set leased_until = now + @lease, counted_from = now
                from chosen n, clock where {Named} and leased_until <= now
                returning j.*, n.chat, now)
            select kind, target, chat, lane, coalesce(array_agg(message) filter (where message is not null), array[]::bigint[]) as messages,
                max(failures) as failures, min(failing_since) as failing_since, now
            from leased left join unnest(messages) message on true group by kind, target, chat, lane, now
            """, new
        {
            names = kinds.Select(kind => kind.Name).ToArray(),
            widths = kinds.Select(kind => kind.MaxConcurrent).ToArray(),
            spans = kinds.Select(kind => kind.SpansChats).ToArray(),
            kinds = running.Select(job => job.Kind).ToArray(),
            lanes = running.Select(job => job.Lane).ToArray(),
            failing = running.Select(job => job.Failures > 0).ToArray(),
            lease = (long)Duration.TotalMicroseconds,
            free,
        })).Item2);

    public Task Renew(IReadOnlyCollection<Job> jobs) => queue.InTransaction(transaction => transaction.Run($"""
        update jobs j set leased_until = clock_stamp() + @lease, counted_from = clock_stamp()
        from unnest(@kinds, @targets, @chats) n (kind, target, chat) where {Named} and leased_until > 0
        """, new
    {
        kinds = jobs.Select(job => job.Kind).ToArray(),
        targets = jobs.Select(job => job.Target).ToArray(),
        chats = jobs.Select(job => job.Chat).Numbers(),
        lease = (long)Duration.TotalMicroseconds,
    }));

    /// <summary>Shifts waiting jobs after the clock was set back, so they do not wait too long.</summary>
    public async Task AdjustForClockChange()
    {
        const string Ahead = "counted_from > (select clock_stamp()) + @skew";
        var values = new { skew = (long)MaxClockSkew.TotalMicroseconds };
        if (!await database.Find<bool>($"select exists (select from jobs where {Ahead})", values))
            return;
        await queue.InTransaction(transaction => transaction.Run($"""
            update jobs set due = greatest(0, due - (counted_from - now)), leased_until = greatest(0, leased_until - (counted_from - now)),
                failing_since = failing_since - (counted_from - now), counted_from = now
            from clock_stamp() now where {Ahead}
            """, values));
    }

    /// <summary>
    /// Stores the results of jobs. Messages that were added during a run are due immediately, unless the job is postponed.
    /// </summary>
    public Task Complete((Job Job, JobResult Outcome)[] ended) => queue.InTransaction(transaction => transaction.Run($"""
        update jobs j set
            messages = array(select message from unnest(j.messages) message where message <> all(n.done::bigint[])),
            due = coalesce(n.again, 0), leased_until = 0, counted_from = n.taken,
            failures = case when n.failure is null or n.again is null then 0 else j.failures + 1 end,
            failing_since = case when n.failure is not null and n.again is not null then coalesce(j.failing_since, clock_stamp()) end
        from unnest(@kinds, @targets, @chats, @done, @again, @failures, @taken) n (kind, target, chat, done, again, failure, taken)
        where {Named} and leased_until > 0;
        delete from jobs j using unnest(@kinds, @targets, @chats) n (kind, target, chat)
        where {Named} and cardinality(messages) = 0 and failures = 0
        """, new
    {
        kinds = ended.Select(each => each.Job.Kind).ToArray(),
        targets = ended.Select(each => each.Job.Target).ToArray(),
        chats = ended.Select(each => each.Job.Chat).Numbers(),
        done = ended.Select(each => $"{{{string.Join(',', each.Job.Messages.Except(each.Outcome.Remaining))}}}").ToArray(),
        taken = ended.Select(each => each.Job.Now).Numbers(),
        again = ended.Select(each => each.Outcome.RunAgainAt?.Value).ToArray(),
        failures = ended.Select(each => each.Outcome.Failure?.English).ToArray(),
    }));
}
