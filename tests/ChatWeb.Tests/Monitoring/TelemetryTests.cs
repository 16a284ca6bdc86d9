using System.Collections.Concurrent;
using ChatWeb.Core.Webhooks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Tests.Monitoring;

public class TelemetryTests : SiteTest
{
    [Fact]
    [FreshSite]
    public async Task Metrics_are_for_admins_and_count_cache_results_streams_deliveries_and_polls()
    {
        using var stream = await AsGael.Listen($"?chat={General}");
        await stream.Until("ready");
        await AsGael.Get($"/chats/{General}/messages?after={(await SendMessage("hello")).Created}");
        await stream.Until("hello");
        await AsGael.Get($"/chats/{General}/messages");

        var metrics = (await AsAda.Get("/metrics")).Is(200).Text;

        foreach (var line in new[] { "chatweb_streams", "chatweb_polls_total", "chatweb_delivery_seconds_count", "chatweb_cache_results_total.*messages.*first" })
            Assert.Matches($"(?m)^{line}.*}} 1\\b", metrics);
        (await AsGael.Get("/metrics")).Is(403);
        (await new Client(Node.Url).Get("/metrics")).Is(401);
        (await new Client((await StartNode("--Metrics:Public=true")).Url).Get("/metrics")).Is(200, "chatweb_streams");
    }

    [Fact]
    public async Task OTLP_gets_traces_and_metrics_and_neither_they_nor_logs_hold_text_or_secrets()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
            received.Enqueue($"{signal} {await new StreamReader(request.Body).ReadToEndAsync()}"));
        await collector.StartAsync();
        var hook = await Get<IncomingWebhooks>().Create(Ada, General, "Alerts");
        await using var site = ChildProcess.ChatWeb(
            ["--data", Folder.Root, "--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Default=Trace", .. Installation],
            environment: new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single(),
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf"
            });
        var ada = AsAda.At(await site.Url());

        (await ada.Api("POST", $"/chats/{General}/messages", new { content = "classified" })).Is(201);
        (await ada.Post($"/chats/{General}/messages", ("content", "classified\0"))).Is(400);
        (await ada.Get("/search?q=classified")).Is(200);
        (await ada.Post($"/hooks/{hook}", ("payload", "{\"text\": \"classified\"}"))).Is(200);
        await site.Stop();

        Assert.Contains(received, body => body.StartsWith("traces", StringComparison.Ordinal) && body.Contains("/hooks/{secret}"));
        Assert.Contains(received, body => body.StartsWith("metrics", StringComparison.Ordinal) && body.Contains("chatweb.cache.results"));
        Assert.All([.. received, site.Output], body => Assert.DoesNotMatch($"classified|{hook}|{ada.Token}|{ada.SignIn}", body));
    }
}
