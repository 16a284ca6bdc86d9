namespace ChatWeb.Core.FollowUps;

/// <summary>What waits for one target in one chat. Messages that come while it waits or runs join it.</summary>
/// <param name="Chat">Zero for a job that spans all of its target's chats.</param>
/// <param name="Lane">Jobs that wait on one server share a lane, so a server that never answers fills only its own.</param>
/// <param name="Failures">How many tries in a row have failed.</param>
/// <param name="Now">When it was taken, on the clock that makes stamps.</param>
internal sealed record Job(
    string Kind, long Target, ChatId Chat, string Lane, long[] Messages, int Failures, Stamp? FailingSince, Stamp Now);

/// <summary>Does one kind of job. A node may die at any step, so doing a job twice must be harmless.</summary>
internal interface IJobHandler
{
    JobKind Kind { get; }

    Task<JobResult> Run(Job job, CancellationToken cancel);
}

/// <param name="MaxConcurrent">How many jobs of one lane a node runs at once.</param>
/// <param name="SpansChats">Whether all that waits for a target is taken as one job, once any of it is due.</param>
internal sealed record JobKind(string Name, int MaxConcurrent, bool SpansChats = false);

/// <param name="RunAgainAt">When to run the job again. Null ends it, unless more messages have joined.</param>
/// <param name="Remaining">The messages that go on waiting.</param>
/// <param name="Failure">What went wrong, for an admin. It holds no text of a message and no secret.</param>
internal sealed record JobResult(Stamp? RunAgainAt, long[] Remaining, string? Failure = null)
{
    public static readonly TimeSpan MaxRetryTime = TimeSpan.FromDays(1);

    public static readonly TimeSpan MaxBackoff = TimeSpan.FromMinutes(10);

    public static JobResult Done { get; } = new(null, []);

    public static JobResult Failed(string reason) => new(null, [], reason);

    /// <summary>Waits a second, and twice as long after each further failure, until it is given up.</summary>
    /// <param name="asked">A wait that the other side has asked for.</param>
    public static JobResult Retry(Job job, string reason, TimeSpan? asked = null)
    {
        var backOff = TimeSpan.FromSeconds(Math.Min(Math.Pow(2, job.Failures), MaxBackoff.TotalSeconds));
        var again = job.Now + (asked > backOff ? asked.Value : backOff);
        return again > (job.FailingSince ?? job.Now) + MaxRetryTime ? Failed(reason) : new(again, job.Messages, reason);
    }
}
