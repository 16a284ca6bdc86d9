using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Jobs;

/// <summary>The pending work for one target in one chat. New messages are merged into it while it waits or runs.</summary>
/// <param name="Chat">Zero for a job that spans all of its target's chats.</param>
/// <param name="Lane">The external host that it calls. Concurrency is limited per lane, so a dead host blocks only its own jobs.</param>
/// <param name="Failures">How many tries in a row have failed.</param>
/// <param name="Now">When it was leased, by the database's clock.</param>
internal sealed record Job(
    string Kind, long Target, ChatId Chat, string Lane, long[] Messages, int Failures, Stamp? FailingSince, Stamp Now);

/// <summary>Runs one kind of job. It must be idempotent, because a node can die at any step.</summary>
internal interface IJobHandler
{
    JobKind Kind { get; }

    Task<JobResult> Run(Job job, CancellationToken cancel);
}

/// <param name="MaxConcurrent">How many jobs of one lane a node runs at once.</param>
/// <param name="SpansChats">Whether a target's jobs in all chats run as one job, as soon as any of them is due.</param>
internal sealed record JobKind(string Name, int MaxConcurrent, bool SpansChats = false);

/// <param name="RunAgainAt">When to run the job again. Null ends it, unless more messages have joined.</param>
/// <param name="Remaining">The messages that stay in the job.</param>
/// <param name="Failure">What went wrong, for an admin. It holds no text of a message and no secret.</param>
internal sealed record JobResult(Stamp? RunAgainAt, long[] Remaining, Phrase? Failure = null)
{
    public static readonly TimeSpan MaxRetryTime = TimeSpan.FromDays(1);

    public static readonly TimeSpan MaxBackoff = TimeSpan.FromMinutes(10);

    public static JobResult Done { get; } = new(null, []);

    public static JobResult Failed(Phrase reason) => new(null, [], reason);

    /// <summary>Retries with exponential backoff from one second, and gives up after a day.</summary>
    /// <param name="asked">The other server's Retry-After.</param>
    public static JobResult Retry(Job job, Phrase reason, TimeSpan? asked = null)
    {
        var backOff = TimeSpan.FromSeconds(Math.Min(Math.Pow(2, job.Failures), MaxBackoff.TotalSeconds));
        var again = job.Now + (asked > backOff ? asked.Value : backOff);
        return again > (job.FailingSince ?? job.Now) + MaxRetryTime ? Failed(reason) : new(again, job.Messages, reason);
    }
}
