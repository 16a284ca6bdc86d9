using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Backup;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Hosting;

namespace ChatWeb.Tests.Monitoring;

[FreshSite]
public class MetricsTests() : SiteTest($"--Metrics:Token={Token}")
{
    private const string Token = "for Prometheus alone";

    [Fact]
    public async Task The_token_opens_the_metrics_and_nothing_else()
    {
        var scraper = new Client(Node.Url, token: Token);

        (await scraper.Get("/metrics")).Is(200);
        (await scraper.Api("GET", "/admin/cache")).Is(401);
        (await scraper.Api("GET", "/chats")).Is(401);
        (await scraper.Get("/admin/status", ("Authorization", $"Bearer {Token}"))).Is(302);
        (await new Client(Node.Url, token: Token[..^1]).Get("/metrics")).Is(401);
        (await AsAda.Get("/metrics")).Is(200);
        (await AsGael.Get("/metrics")).Is(403);
    }

    [Fact]
    public async Task With_the_token_a_node_without_PostgreSQL_still_says_so()
    {
        using var proxy = ProxyToPostgres();
        var scraper = new Client((await StartNodeBehind(proxy)).Url, token: Token);
        Assert.Equal(1, Value((await scraper.Get("/metrics")).Text, "chatweb_postgres_up"));

        proxy.Dispose();

        Assert.Equal(0, Value((await scraper.Get("/metrics")).Is(200).Text, "chatweb_postgres_up"));
    }

    [Fact]
    public async Task The_figures_are_those_of_what_happened()
    {
        await AsAda.At((await StartNode()).Url).Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = 7 });
        await Use();

        var metrics = (await AsAda.Get("/metrics")).Text;

        Assert.Equal(7, Value(metrics, "chatweb_cache_ttl_seconds", "inbox"));
        Assert.Equal(5, Value(metrics, "chatweb_cache_advised_ttl_seconds", "history"));
        Assert.Equal(2, Value(metrics, "chatweb_render_seconds_count", "messages"));
        Assert.Equal(1, Value(metrics, "chatweb_cache_evictions_total", "messages.*changed"));
        Assert.InRange(Value(metrics, "chatweb_cache_bytes", "messages"), 300, 3000);
        Assert.Equal(2, Value(metrics, "chatweb_request_seconds_count", "read.*2xx"));
        Assert.Equal(1, Value(metrics, "chatweb_build_info", BuildInfo.Version));
        Assert.Equal(
            DateTimeOffset.UtcNow.ToUnixTimeSeconds(), Value(metrics, "chatweb_backup_last_success_timestamp_seconds"), tolerance: 600);
    }

    [Fact]
    [Trait("Category", "Extras")]
    public async Task Every_query_of_the_dashboard_gives_numbers_in_a_Prometheus_that_scrapes_the_site()
    {
        var port = ChildProcess.FreePort();
        await File.WriteAllTextAsync(Folder["prometheus.yml"], "global: { scrape_interval: 500ms }\n" + Repository.Snippet("monitoring.md", "yaml")
            .Replace("localhost:5000", new Uri(Node.Url).Authority).Replace("TOKEN", Token));
        await using var prometheus = new ChildProcess(
            ChildProcess.Installed("prometheus"),
            [$"--config.file={Folder["prometheus.yml"]}", $"--storage.tsdb.path={Folder["series"]}", $"--web.listen-address=127.0.0.1:{port}"]);
        await prometheus.WaitForOutput("ready to receive");
        using var stream = await AsGael.Listen($"?chat={General}");
        var dashboard = JsonElement.Parse(await File.ReadAllTextAsync(Repository.PathOf("docs/grafana.json")));
        var queries = dashboard.GetProperty("panels").EnumerateArray().SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Select(target => $"{target.GetProperty("expr")}".Replace("$job", "chatweb").Replace("$__rate_interval", "1m")).ToList();
        Assert.NotEmpty(queries);

        var client = new Client($"http://127.0.0.1:{port}");
        await Wait.For(async () =>
        {
            await Use();
            foreach (var query in queries.ToList())
            {
                var series = (await client.Get($"/api/v1/query?query={Uri.EscapeDataString(query)}")).Is(200).Json
                    .GetProperty("data").GetProperty("result").EnumerateArray();
                if (series.Any(each => each.GetProperty("value")[1].GetString() != "NaN"))
                    queries.Remove(query);
            }

            return queries is [];
        }, 2 * Wait.Timeout);

        Assert.Empty(queries);
    }

    private static double Value(string metrics, string name, string labels = "") =>
        double.Parse(Regex.Match(metrics, $@"(?m)^{name}{{[^}}]*{labels}[^}}]*}} (\S+)").Groups[1].Value);

    private async Task Use()
    {
        await AsAda.Get($"/chats/{General}/messages");
        await SendMessage("news");
        await AsAda.Get($"/chats/{General}/messages");
        if (File.Exists(Folder["backup.zip"]))
            return;
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        var pairs = Enumerable.Range(0, 200).Select(i => new TraceEntry(((ulong)i / 2) + 1, i * 4_000_000L, 900));
        await Get<CacheTraces>().Add("History", new(200, 0, [.. pairs]), () => 0);
    }
}
