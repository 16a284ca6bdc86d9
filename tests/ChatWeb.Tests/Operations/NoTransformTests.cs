namespace ChatWeb.Tests.Operations;

public class NoTransformTests : SiteTest
{
    [Fact]
    public async Task No_answer_that_can_hold_an_address_lets_a_proxy_rewrite_it()
    {
        var message = await SendMessage("Write to kim@team.example");
        string[] paths =
        [
            "/", $"/chats/{General}", $"/chats/{General}/messages", $"/chats/{General}/messages?after=1", "/inbox", "/search?q=kim",
            $"/chats/{General}/messages?before={message.Created}", "/settings", "/admin/people", "/nowhere", $"/api/chats/{General}/messages",
        ];

        foreach (var path in paths)
        {
            Assert.Contains("no-transform", (await AsAda.Get(path)).Header("Cache-Control"));
            Assert.Contains("no-transform", (await AsAda.Get(path, ("HX-Request", "true"))).Header("Cache-Control"));
        }

        Assert.Contains("no-transform", (await Compose(AsAda, "mei@team.example")).Header("Cache-Control"));
    }
}
