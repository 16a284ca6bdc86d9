using System.Net.Http.Json;
using System.Text;
using System.Web;
using ChatWeb.Core.Text;

namespace ChatWeb.Tests.Api;

public class WebhookTests : SiteTest
{
    private TestResponse details;
    private string hook;

    public override async ValueTask InitializeAsync()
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
        Assert.Equal([shown, shown], page.Messages.Select(text => UserInput.Shorten(text, 100)));
        Assert.Equal(["Alerts", "Alerts"], page.Texts(".author"));
    }

    [Fact]
    public async Task A_payload_is_read_as_scripts_really_send_it()
    {
        const string Json = """{"text": "Größe\t\"voll\"\nzwei"}""";
        var raw = Json.Replace("\\t", "\t").Replace("\\n", "\r\n");
        HttpContent[] bodies =
        [
            new StringContent(raw),
            Client.Form(("payload", raw)),
            new MultipartFormDataContent { { new StringContent(Json), "payload" } },
            new MultipartFormDataContent { { new StringContent(Json, Encoding.Latin1), "payload", "payload.json" } },
            new StringContent(Json, Encoding.Latin1, "application/json"),
            new StringContent(Json, Encoding.Unicode, "application/json"),
            new StringContent(
                $"payload={HttpUtility.UrlEncode(Json, Encoding.Latin1)}", Encoding.Latin1, "application/x-www-form-urlencoded"),
            new ByteArrayContent(Encoding.UTF8.GetBytes($"\uFEFF{Json}")) { Headers = { ContentType = new("text/plain",
                "no-such-charset") } },
            JsonContent.Create(new { blocks = $$"""[{"type": "section", "text": {{raw}} }]""" }),
            JsonContent.Create(new { attachments = $"[{Json.Replace("text", "pretext")}]" }),
        ];

        foreach (var body in bodies)
            (await Call(body)).Is(200);

        Assert.Equal(bodies.Select(_ => "Größe\t\"voll\"\nzwei"), (await AsAda.Get($"/chats/{General}/messages")).Messages);
    }

    [Fact]
    public async Task A_text_of_the_full_length_is_stored_whole_however_much_of_it_is_escaped_and_a_longer_one_is_cut()
    {
        foreach (var length in new[] { 40_000, 90_000 })
            (await Call(JsonContent.Create(new { text = new string('[', length) }))).Is(200);

        var shown = (await AsAda.Get($"/chats/{General}/messages")).Messages;

        Assert.Equal(new string('[', 40_000), shown[0]);
        Assert.StartsWith($"{shown[0]}\n(Cut here", shown[1]);
    }

    [Fact]
    public async Task Refusals_use_Slacks_words()
    {
        Assert.Equal("no_text", (await Call(JsonContent.Create(new { text = "" }))).Is(400).Text);
        Assert.Equal("invalid_payload", (await Call(new StringContent("{broken"))).Is(400).Text);
        var huge = new StringContent(new string('x', 1_100_000));
        (await new Client(Node.Url).Send(HttpMethod.Post, hook, huge, [("Expect", "100-continue")])).Is(413, "msg_too_long");
        (await new Client(Node.Url).Get(hook)).Is(405);
        await Get<GroupSettings>().SetArchived(Ada, General, true);
        Assert.Equal("channel_is_archived", (await Call(JsonContent.Create(new { text = "x" }))).Is(410).Text);
        await AsAda.Post($"/chats/{General}/details?handler=revoke", ("id", details.Attribute("[action$=revoke] button", "value")));
        Assert.Equal("no_service", (await Call(JsonContent.Create(new { text = "x" }))).Is(404).Text);
    }

    [Fact]
    public async Task An_alert_from_a_real_Alertmanager_appears_live()
    {
        Assert.SkipWhen(Alertmanager.IsUnavailable, "Homebrew has no Alertmanager.");
        using var stream = await AsAda.Listen($"?chat={General}");

        await using var alertmanager = await Alertmanager.Fire(Folder, $"{{ api_url: \"{Node.Url}{hook}\" }}");

        Assert.StartsWith("✕ [FIRING:1] DiskFull", TestResponse.Of((await stream.Until("DiskFull")).Data).Messages.Single());
    }

    private Task<TestResponse> Call(HttpContent body) => new Client(Node.Url).Send(HttpMethod.Post, hook, body);
}
