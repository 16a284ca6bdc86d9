using ChatWeb.Core.Storage;

namespace ChatWeb.Hosting;

/// <summary>
/// A chore that runs at an interval for as long as the site does. A failed round is logged, and the next one tries again.
/// </summary>
internal sealed class Repeating<T>(TimeSpan interval, Func<T, Task> chore, T subject, TimeProvider time, ILogger<T> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(interval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await chore(subject);
            }
            catch (Exception error)
            {
                log.ChoreFailed(error);
            }
        }
    }
}

internal static class Repeating
{
    public static void Repeat<T>(this IServiceCollection services, TimeSpan interval, Func<T, Task> chore) where T : notnull =>
        services.Repeat(_ => interval, chore);

    public static void Repeat<T>(this IServiceCollection services, Func<Settings, TimeSpan> interval, Func<T, Task> chore)
        where T : notnull =>
        services.AddSingleton<IHostedService>(provider =>
            ActivatorUtilities.CreateInstance<Repeating<T>>(provider, interval(provider.GetRequiredService<Settings>()), chore));

    public static void ChoreFailed(this ILogger log, Exception error)
    {
        if (Database.IsOutage(error))
            log.LogWarning("PostgreSQL is unavailable: {Reason}", Database.Explain(error));
        else
            log.LogError(error, "Background work failed");
    }
}
