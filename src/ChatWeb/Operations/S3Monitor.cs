using ChatWeb.Core.Files;

namespace ChatWeb.Operations;

/// <summary>Checks the S3 bucket periodically, so the operator learns of wrong keys before anyone sends a file.</summary>
internal sealed class S3Monitor(IFileStore store, TimeProvider time, ILogger<S3Monitor> log) : BackgroundService
{
    // Some hosts charge for each listing.
    private static readonly TimeSpan HealthyInterval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan UnhealthyInterval = TimeSpan.FromSeconds(5);

    private volatile string? fault;

    public bool IsDown => fault is not null;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (store is S3FileStore bucket)
        {
            try
            {
                await bucket.Check(stoppingToken);
                if (IsDown)
                    log.LogInformation("The bucket is answering again");
                fault = null;
            }
            catch (S3Exception error)
            {
                if (error.Message != fault)
                    log.LogWarning("{Reason}", error.Message);
                fault = error.Message;
            }
            await Task.Delay(IsDown ? UnhealthyInterval : HealthyInterval, time, stoppingToken);
        }
    }
}
