using System.Diagnostics.Metrics;
using ChatWeb.Access;
using ChatWeb.Core.Files;
using ChatWeb.Core.Maintenance;
using ChatWeb.Hosting;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting.Systemd;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace ChatWeb.Operations;

internal static class OperationsSetup
{
    public static WebApplicationBuilder AddOperations(this WebApplicationBuilder builder)
    {
        builder.Logging.AddSimpleConsole(console => console.SingleLine = true);
        // AddSystemd would look for systemd in /proc, where the unit's ProtectProc hides it, and then never report readiness.
        if (Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 0 })
        {
            builder.Logging.AddSystemdConsole();
            builder.Services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
        }

        builder.Services.AddHealthChecks().AddCheck<ReadinessCheck>("servers");
        builder.Services.AddSingleton<S3Monitor>().AddHostedService(provider => provider.GetRequiredService<S3Monitor>());
        builder.Services.AddSingleton<UpgradeMonitor>().AddPeriodicTask<UpgradeMonitor>(TimeSpan.FromSeconds(1), watch => watch.Check());
        builder.Services.AddSingleton<LocalServerMonitor>()
            .AddPeriodicTask<LocalServerMonitor>(TimeSpan.FromSeconds(2), watch => watch.Check());
        builder.Services.AddSingleton<SiteMetrics>();
        builder.Services.AddPeriodicTask<Cleanup>(TimeSpan.FromMinutes(10), cleanup => cleanup.Run());

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "chatweb"))
            .WithMetrics(metrics => metrics.AddMeter(nameof(ChatWeb), "System.Runtime")
                .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        // The SDK finds meters by name, and so would also report those of other nodes in the same process, as in tests.
        builder.Services.ConfigureOpenTelemetryMeterProvider((services, metrics) =>
        {
            var meters = services.GetRequiredService<IMeterFactory>();
            metrics.AddView(instrument => instrument.Meter.Scope is { } scope && scope != meters ? MetricStreamConfiguration.Drop : null);
        });
        if (builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is { Length: > 0 })
        {
            builder.Services.AddPeriodicTask<SiteMetrics>(TimeSpan.FromSeconds(30), metrics => metrics.Refresh());
            telemetry
                .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddOtlpExporter())
                .WithTracing(traces => traces.AddSource("Npgsql").AddOtlpExporter().AddAspNetCoreInstrumentation(requests =>
                    // Paths and queries can hold secrets and search words. The route says enough.
                    requests.EnrichWithHttpResponse = (activity, _) => activity.SetTag("url.path", null).SetTag("url.query", null)));
        }
        return builder;
    }

    public static WebApplication MapOperations(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false, ResponseWriter = WriteStatus }).AllowAnonymous();
        app.MapHealthChecks("/health/ready", new() { ResponseWriter = WriteStatus }).AllowAnonymous();

        var (bucket, disk) = (app.Services.GetRequiredService<S3Monitor>(), app.Services.GetRequiredService<DiskReserve>());
        var meter = app.Services.GetRequiredService<IMeterFactory>().Create(nameof(ChatWeb));
        meter.CreateObservableGauge(
            "chatweb.bucket.down", () => bucket.IsDown ? 1 : 0, description: "1 while the bucket for uploads cannot be used");
        meter.CreateObservableGauge(
            "chatweb.disk.low", () => disk.IsLow ? 1 : 0, description: "1 while the largest upload would not fit above the disk's reserve");

        var metrics = app.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(new AdminsOnlyAttribute());
        var (site, settings) = (app.Services.GetRequiredService<SiteMetrics>(), app.Services.GetRequiredService<Settings>());
        metrics.Add(endpoint =>
        {
            var scrape = endpoint.RequestDelegate!;
            endpoint.RequestDelegate = async context =>
            {
                await site.Refresh();
                await scrape(context);
            };
        });
        if (settings.MetricsToken is { } token)
            metrics.WithMetadata(new RouteToken(token));
        if (settings.PublicMetrics)
            metrics.AllowAnonymous();
        return app;
    }

    private static Task WriteStatus(HttpContext context, HealthReport report) =>
        TypedResults.Text(string.Join(": ", [
            report.Status.ToString().ToLowerInvariant(),
            .. report.Entries.Values.Select(entry => entry.Description).OfType<string>()])).ExecuteAsync(context);
}
