using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Keeping;
using ChatWeb.Hosting;

namespace ChatWeb.Working;

internal static class WorkingSetup
{
    public static WebApplicationBuilder AddWorking(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<JobReporter>().AddHostedService<FeedWorker>().AddHostedService<JobWorker>();
        builder.Services.AddSingleton<ImportWorker>().AddHostedService(provider => provider.GetRequiredService<ImportWorker>());
        builder.Services.Repeat<Reminders>(TimeSpan.FromSeconds(5), reminders => reminders.SendDue());
        builder.Services.Repeat<JobLeases>(TimeSpan.FromSeconds(10), leases => leases.AdjustForClockChange());
        return builder;
    }
}
