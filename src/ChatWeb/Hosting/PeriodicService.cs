using ChatWeb.Core.Data;

namespace ChatWeb.Hosting;

/// <summary>Runs a task at an interval while the site is up. A failure is logged, and the task runs again next time.</summary>
internal sealed class PeriodicService<T>(
    TimeSpan interval, Func<T, CancellationToken, Task> work, T subject, TimeProvider time, ILogger<T> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(interval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await work(subject, stoppingToken);
            }
            catch (Exception error) when (error is not OperationCanceledException || !stoppingToken.IsCancellationRequested)
            {
                log.BackgroundWorkFailed(error);
            }
        }
    }
}

internal static class PeriodicService
{
    public static void AddPeriodicTask<T>(this IServiceCollection services, TimeSpan interval, Func<T, Task> work) where T : notnull =>
        services.AddPeriodicTask(_ => interval, work);

    public static void AddPeriodicTask<T>(this IServiceCollection services, Func<Settings, TimeSpan> interval, Func<T, Task> work)
        where T : notnull =>
        services.AddPeriodicTask<T>(interval, (subject, _) => work(subject));

    /// <summary>For work that can take long, and so must stop when the site does.</summary>
    public static void AddPeriodicTask<T>(
        this IServiceCollection services, Func<Settings, TimeSpan> interval, Func<T, CancellationToken, Task> work) where T : notnull =>
        services.AddSingleton<IHostedService>(provider =>
            ActivatorUtilities.CreateInstance<PeriodicService<T>>(provider, interval(provider.GetRequiredService<Settings>()), work));

    public static void BackgroundWorkFailed(this ILogger log, Exception error)
    {
        if (Database.IsOutage(error))
            log.LogWarning("PostgreSQL is unavailable: {Reason}", Database.Explain(error));
        else
            log.LogError(error, "Background work failed");
    }
}
