using System.Net.Http.Json;

namespace ChatWeb.Tests.Api;

public class WebhookTests : SiteTest
{
    private Answer details;
    private string hook;

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        details = await AsGael.Post($"/chats/{General}/details?handler=webhook", ("bot", "Alerts"));
        hook = new Uri(details.Attribute(".secret input", "value")).AbsolutePath;
    }

    [Theory]
    [InlineData("""{"text": "*up* <https://example.com|again>", "icon_emoji": null, "novel": [1]}""", "up again")]
    [InlineData(
        """{"text": null, "attachments": [null, {"title": "Disk", "text": "full", "fields": [{"title": "Host", "value": 7}]}]}""",
        "Disk full Host 7")]
    [InlineData("""{"text": "fallback", "blocks": [{"type": "header", "text": {"text": "Deploy"}}, {"type": "section", "text": {"type": "mrkdwn", "text": "_done_"}}, {"type": "new"}]}""", "Deploy done")]
    public async Task A_Slack_payload_is_posted_as_JSON_or_as_a_form(string payload, string shown)
    {
        Assert.Equal("ok", (await Call(new StringContent(payload, null, "application/json"))).Is(200).Text);
        Assert.Equal("ok", (await Call(Client.Form(("payload", payload)))).Is(200).Text);

        var page = await AsAda.Get($"/chats/{General}/messages");
        Assert.Equal([shown, shown], page.Messages.Select(text => TypedText.Shorten(text, 100)));
        Assert.Equal(["Alerts", "Alerts"], page.Texts(".author"));
    }

    [Fact]
    public async Task Refusals_use_Slacks_words()
    {
        Assert.Equal("no_text", (await Call(JsonContent.Create(new { text = "" }))).Is(400).Text);
        Assert.Equal("invalid_payload", (await Call(new StringContent("{broken"))).Is(400).Text);
        var huge = new StringContent(new string('x', 1_100_000));
        (await new Client(Node.Url).Send(HttpMethod.Post, hook, huge, [("Expect", "100-continue")])).Is(413, "msg_too_long");
        (await new Client(Node.Url).Get(hook)).Is(405);
        await Get<Groups>().SetArchived(Ada, General, true);
        Assert.Equal("channel_is_archived", (await Call(JsonContent.Create(new { text = "x" }))).Is(410).Text);
        await AsAda.Post($"/chats/{General}/details?handler=revoke", ("id", details.Attribute("[action$=revoke] button", "value")));
        Assert.Equal("no_service", (await Call(JsonContent.Create(new { text = "x" }))).Is(404).Text);
    }

    [SkippableFact]
    public async Task An_alert_from_a_real_Alertmanager_appears_live()
    {
        var program = ExternalProgram.Find("prometheus-alertmanager");
        Skip.If(program is null && !OperatingSystem.IsLinux(), "Homebrew has no Alertmanager.");
        var port = Child.FreePort();
        await File.WriteAllTextAsync(Folder["alerts.yml"], $$"""
            route: { receiver: chat, group_wait: 0s, group_by: [alertname] }
            receivers: [{ name: chat, slack_configs: [{ api_url: "{{Node.Url}}{{hook}}" }] }]
            """);
        await using var alertmanager = new Child(
            Child.Installed("prometheus-alertmanager"),
            [$"--config.file={Folder["alerts.yml"]}", $"--storage.path={Folder["alerts"]}", $"--web.listen-address=127.0.0.1:{port}", "--cluster.listen-address="]);
        await Wait.Until(() => TcpProxy.IsListening(port));
        using var stream = await AsAda.Listen($"?chat={General}");

        (await new Client($"http://127.0.0.1:{port}").Api("POST", "/v2/alerts", new[] { new { labels = new { alertname = "DiskFull" } } }))
            .Is(200);

        Assert.StartsWith("[FIRING:1] DiskFull", new Answer(null, (await stream.Until("DiskFull")).Data).Messages.Single());
    }

    private Task<Answer> Call(HttpContent body) => new Client(Node.Url).Send(HttpMethod.Post, hook, body);
}
