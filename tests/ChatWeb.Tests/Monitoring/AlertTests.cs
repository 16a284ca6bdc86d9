using System.Text.RegularExpressions;

namespace ChatWeb.Tests.Monitoring;

public class AlertTests : SiteTest
{
    private static string Rules => Repository.PathOf("docs/alerts.yml");

    [Fact]
    public async Task Every_metric_that_a_rule_names_is_served()
    {
        using var stream = await AsGael.Listen($"?chat={General}");
        await stream.Until("ready");
        await SendMessage("hello");
        await stream.Until("hello");

        var metrics = (await AsAda.Get("/metrics")).Text;

        var names = Regex.Matches(await File.ReadAllTextAsync(Rules), @"chatweb_\w+");
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Matches($"(?m)^{name}[{{ ]", metrics));
    }

    [Fact]
    [Trait("Category", "Extras")]
    public async Task Promtool_accepts_the_rules_and_each_fires_for_a_sick_site_and_none_for_a_well_one()
    {
        (string Series, string Well, string Sick)[] inputs =
        [
            ("up{job=\"chatweb\"}", "1+0", "0+0"), ("chatweb_redis_up", "1+0", "0+0"), ("chatweb_redis_refusing", "0+0", "1+0"),
            ("chatweb_bucket_down", "0+0", "1+0"), ("chatweb_streams", "9+0", "0+0"), ("chatweb_polls_total", "0+60", "0+60"),
            ("chatweb_delivery_seconds_bucket{le=\"1\"}", "0+100", "0+50"), ("chatweb_delivery_seconds_bucket{le=\"5\"}", "0+100", "0+100"),
            ("chatweb_delivery_seconds_bucket{le=\"+Inf\"}", "0+100", "0+100"),
            ("chatweb_postgres_up", "1+0", "0+0"), ("chatweb_backup_failing", "0+0", "1+0"),
            ("chatweb_disk_low", "0+0", "1+0"), ("chatweb_job_failures_total{kind=\"Push\"}", "3+0", "0+1"),
            ("chatweb_cache_results_total{partial=\"inbox\",result=\"memory\"}", "0+100", "0+100"),
            ("chatweb_cache_results_total{partial=\"inbox\",result=\"expired\"}", "0+5", "0+100"),
        ];
        object Case(bool isSick, int firing) => new
        {
            interval = "1m",
            input_series = inputs.Select(input => new { series = input.Series, values = $"{(isSick ? input.Sick : input.Well)}x130" }),
            promql_expr_test = new[]
            {
                new
                {
                    expr = "count(ALERTS{alertstate=\"firing\"}) or vector(0)",
                    eval_time = "2h",
                    exp_samples = new[] { new { labels = "{}", value = firing } },
                },
            },
        };
        var count = Regex.Count(await File.ReadAllTextAsync(Rules), "- alert:");
        await File.WriteAllTextAsync(Folder["test.yml"], System.Text.Json.JsonSerializer.Serialize(
            new { rule_files = new[] { Rules }, tests = new[] { Case(isSick: false, firing: 0), Case(isSick: true, firing: count) } }));

        Assert.Contains(
            $"{count} rules found", await new ChildProcess(ChildProcess.Installed("promtool"), ["check", "rules", Rules]).Success());
        await new ChildProcess(ChildProcess.Installed("promtool"), ["test", "rules", Folder["test.yml"]]).Success();
    }
}
