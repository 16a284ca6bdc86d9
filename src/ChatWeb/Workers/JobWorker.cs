using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Hosting;

namespace ChatWeb.Workers;

/// <summary>Leases due jobs, and runs them concurrently. A running job holds no database connection.</summary>
internal sealed class JobWorker(
    JobQueue queue, JobLeases leases, IEnumerable<IJobHandler> handlers, JobReporter reports, TimeProvider time, ILogger<JobWorker> log)
    : BackgroundService
{
    private const int MaxRunning = 1000;

    private static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RoundInterval = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, IJobHandler> byKind = handlers.ToDictionary(handler => handler.Kind.Name);
    private readonly Dictionary<Job, Task> running = [];
    private readonly Batcher<(Job, JobResult)> completions = new(leases.Complete, MaxRunning);

    private long renewedAt;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var abandon = new CancellationTokenSource();
        while (await queue.Signal.Wait(await Round(abandon.Token), stoppingToken))
            await Task.Delay(RoundInterval, time, CancellationToken.None);

        // A job that is cut off is run again, so one that is nearly done may finish.
        abandon.CancelAfter(ShutdownTimeout);
        await Task.WhenAll(running.Values);
    }

    /// <returns>How long to wait, unless the queue signals.</returns>
    private async Task<TimeSpan> Round(CancellationToken abandon)
    {
        try
        {
            foreach (var (job, _) in running.Where(each => each.Value.IsCompleted).ToList())
                running.Remove(job);
            await KeepLeases();

            var wait = await leases.UntilNext([.. byKind.Keys]) ?? IdleInterval;
            if (wait > TimeSpan.Zero)
                return wait < IdleInterval ? wait : IdleInterval;

            var taken = await leases.Take([.. handlers.Select(handler => handler.Kind)], running.Keys, MaxRunning - running.Count);
            foreach (var job in taken)
                running[job] = Task.Run(() => Run(job, abandon), CancellationToken.None);

            // If none was leased, the lanes with due jobs are full. The next due time in other lanes is then unknown, so poll.
            return taken.Count > 0 ? TimeSpan.Zero : IdleInterval / 10;
        }
        catch (Exception error)
        {
            log.BackgroundWorkFailed(error);
            return IdleInterval;
        }
    }

    private async Task KeepLeases()
    {
        if (running.Count > 0 && time.GetElapsedTime(renewedAt) < JobLeases.Duration / 4)
            return;
        renewedAt = time.GetTimestamp();
        if (running.Count > 0)
            await leases.Renew(running.Keys);
    }

    private async Task Run(Job job, CancellationToken abandon)
    {
        try
        {
            var result = await Attempt(job, abandon);
            await reports.Report(job, result);
            await completions.Run((job, result));
        }
        catch (Exception error)
        {
            // Its lease runs out, and then any node takes it again.
            if (!abandon.IsCancellationRequested)
                log.BackgroundWorkFailed(error);
        }
    }

    private async Task<JobResult> Attempt(Job job, CancellationToken abandon)
    {
        try
        {
            return await byKind[job.Kind].Run(job, abandon);
        }
        catch (Exception error) when (!abandon.IsCancellationRequested && !Database.IsOutage(error))
        {
            log.BackgroundWorkFailed(error);
            return JobResult.Retry(job, "ChatWeb failed. Its log has the cause.");
        }
    }
}
