using System.Diagnostics;
using System.Diagnostics.Metrics;
using ChatWeb.Http;

namespace ChatWeb.Operations;

/// <summary>Times requests, with few labels. The framework's own metric has a series for each route, and counts streams.</summary>
internal static class RequestMetrics
{
    private static readonly string[] StatusClasses = [.. Enumerable.Range(0, 10).Select(digit => $"{digit}xx")];

    public static WebApplication UseRequestMetrics(this WebApplication app)
    {
        var requests = app.Services.GetRequiredService<IMeterFactory>().Create(nameof(ChatWeb)).CreateHistogram(
            "chatweb.request", "s", "Time to answer a request, without streams and sockets", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10] });
        app.Use(async (context, next) =>
        {
            var started = Stopwatch.GetTimestamp();
            await next(context);
            if (context.Response is { ContentType: "text/event-stream" } or { StatusCode: StatusCodes.Status101SwitchingProtocols })
                return;
            requests.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                new("kind", context.Request.IsWrite() ? "write" : "read"),
                new("status", StatusClasses[context.Response.StatusCode / 100]));
        });
        return app;
    }
}
