namespace ChatWeb.Working;

internal static class WorkingSetup
{
    public static WebApplicationBuilder AddWorking(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<JobReports>().AddHostedService<FeedWorker>().AddHostedService<JobWorker>();
        return builder;
    }
}
