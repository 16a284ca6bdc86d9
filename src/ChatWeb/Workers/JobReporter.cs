using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using ChatWeb.Core.Jobs;

namespace ChatWeb.Workers;

/// <summary>Tells the operator how jobs end. One message can fail for thousands of devices, so the log gets a line a minute.</summary>
internal sealed class JobReporter
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, long> loggedAt = [];
    private readonly Counter<long> failures;
    private readonly JobHealth health;
    private readonly TimeProvider time;
    private readonly ILogger<JobReporter> log;

    public JobReporter(
        IEnumerable<IJobHandler> handlers, JobHealth health, IMeterFactory meters, TimeProvider time, ILogger<JobReporter> log)
    {
        (this.health, this.time, this.log) = (health, time, log);
        failures = meters.Create(nameof(ChatWeb))
            .CreateCounter<long>("chatweb.job.failures", description: "Failed tries of push, mail and bots");

        // Prometheus cannot see a rise from a series that was not there.
        foreach (var handler in handlers)
            failures.Add(0, new KeyValuePair<string, object?>("kind", handler.Kind.Name));
    }

    public async Task Report(Job job, JobResult result)
    {
        if (result.Failure is null)
            return;
        failures.Add(1, new KeyValuePair<string, object?>("kind", job.Kind));
        await health.RecordFailure(job.Kind, result.Failure);
        if (loggedAt.TryGetValue(job.Kind, out var last) && time.GetElapsedTime(last) < LogInterval)
            return;
        loggedAt[job.Kind] = time.GetTimestamp();
        log.LogWarning("{Kind} failed: {Reason}", job.Kind, result.Failure.English);
    }
}
