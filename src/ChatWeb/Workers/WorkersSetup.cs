using ChatWeb.Core.Backup;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Scheduled;
using ChatWeb.Hosting;

namespace ChatWeb.Workers;

internal static class WorkersSetup
{
    public static WebApplicationBuilder AddWorkers(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<JobReporter>().AddHostedService<ChangeFeedWorker>().AddHostedService<JobWorker>();
        builder.Services.AddSingleton<ImportWorker>().AddHostedService(provider => provider.GetRequiredService<ImportWorker>());
        builder.Services.AddPeriodicTask<Reminders>(TimeSpan.FromSeconds(5), reminders => reminders.SendDue());
        builder.Services.AddPeriodicTask<ScheduledSender>(TimeSpan.FromSeconds(2), sender => sender.SendDue());
        builder.Services.AddPeriodicTask<JobLeases>(TimeSpan.FromSeconds(10), leases => leases.AdjustForClockChange());
        builder.Services.AddPeriodicTask<RetentionRunner>(_ => TimeSpan.FromMinutes(1), (runner, stop) => runner.RunIfDue(stop));
        builder.Services.AddPeriodicTask<BackupScheduler>(
            settings => TimeSpan.FromSeconds(Math.Min(10, settings.Backup.Every.TotalSeconds / 4)),
            (backups, stop) => backups.RunIfDue(stop));
        return builder;
    }
}
