using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Jobs;

/// <param name="Waiting">How many targets have a job.</param>
/// <param name="Failing">How many of those are waiting to be tried again.</param>
internal sealed record JobStatus(long Waiting, long Failing, Stamp? FailedAt, Phrase? Failure);

/// <summary>Job counts and the latest failure across all nodes, for the admin pages.</summary>
internal sealed class JobHealth(Database database)
{
    private const int MaxBatchSize = 1000;

    // One message can fail for thousands of devices.
    private readonly Batcher<(string Kind, Phrase Reason)> failureWriter = new(
        async failures =>
        {
            foreach (var (kind, reason) in failures.Reverse().DistinctBy(failure => failure.Kind))
            {
                await database.Run("""
                    insert into job_failures values (@kind, clock_stamp(), @reason)
                    on conflict (kind) do update set at = excluded.at, reason = @reason
                    """, new { kind, reason });
            }
        },
        MaxBatchSize);

    public Task RecordFailure(string kind, Phrase reason) => failureWriter.Run((kind, reason));

    public async Task<JobStatus> Status(params string[] kinds) => (await database.Find<JobStatus>("""
        select waiting, failing, at as failed_at, reason as failure
        from (
            select count(distinct target) as waiting, count(distinct target) filter (where failures > 0) as failing
            from jobs where kind = any(@kinds)) counts
        left join (select * from job_failures where kind = any(@kinds) order by at desc limit 1) last on true
        """, new { kinds }))!;
}
