namespace ChatWeb.Tests.Chats;

/// <summary>What every page and partial answers, whatever it is about.</summary>
public class PageTests : SiteTest
{
    private static readonly (string, string) FromHtmx = ("HX-Request", "true");

    [Theory]
    [InlineData("/")]
    [InlineData("/chats/{0}")]
    [InlineData("/chats/{0}?around=1")]
    [InlineData("/chats/{0}/details")]
    [InlineData("/chats/new")]
    [InlineData("/search?q=hello")]
    [InlineData("/settings")]
    [InlineData("/admin/cache")]
    public async Task Htmx_gets_a_page_without_the_layout_around_it(string path)
    {
        path = string.Format(path, General);
        var (whole, part) = ((await AsAda.Get(path)).Is(200), (await AsAda.Get(path, FromHtmx)).Is(200));

        Assert.Equal(["General"], whole.Texts("nav .title"));
        Assert.Empty(part.Texts(".sidebar, script"));
        Assert.Contains(Assert.Single(part.Texts("h1, .bar h2")), whole.Texts("h1, .bar h2"));
    }

    [Theory]
    [InlineData("/inbox", 200)]
    [InlineData("/chats/{0}/messages", 200)]
    [InlineData("/chats/{0}/messages?after=soon", 400)]
    [InlineData("/chats/999", 404)]
    [InlineData("/nowhere", 404)]
    public async Task Every_answer_to_htmx_is_marked_as_ChatWebs_own(string path, int status)
    {
        path = string.Format(path, General);
        Assert.Equal(Hosting.BuildInfo.Id, (await AsAda.Get(path, FromHtmx)).Is(status).Header("ChatWeb-Build"));
        Assert.Equal(Hosting.BuildInfo.Id, (await new Client(Node.Url).Get(path, FromHtmx)).Header("ChatWeb-Build"));
    }

    [Fact]
    public async Task A_HEAD_gets_the_status_and_headers_of_a_GET_on_every_kind_of_route()
    {
        var sent = await AsAda.Upload(General, "a.png", Samples.Png());
        var (chat, thumbnail) = ($"/chats/{General}", sent.Attribute(".picture img", "src"));
        string[] paths =
        [
            "/", chat, $"{chat}/messages", $"{chat}/details", "/inbox", "/settings", "/search?q=a", "/admin/cache", "/sign-in", "/chats/99",
            thumbnail, thumbnail.Replace("/thumbnail", "/file"), thumbnail.Replace("/thumbnail", "/delete"), "/nowhere",
            (await AsAda.Get(chat)).Attribute("script", "src"), "/worker.js", "/manifest.webmanifest",
            "/api/chats", $"/api{chat}", "/api/openapi/v1.json", "/health/ready", "/metrics", "/hooks/none",
        ];

        foreach (var client in new[] { AsAda, new Client(Node.Url) })
        {
            foreach (var path in paths)
            {
                var (get, head) = (await client.Get(path), await client.Send(HttpMethod.Head, path, null));
                Assert.Equal((path, get.Status, ""), (path, head.Status, head.Text));
                Assert.Equal(get.Http.Content.Headers.ContentType, head.Http.Content.Headers.ContentType);
                Assert.Equal(get.Header("ETag") + get.Header("Location"), head.Header("ETag") + head.Header("Location"));
            }
        }
        // On a connection that a stream still held, the second would never be answered.
        for (var i = 0; i < 2; i++)
            Assert.Equal("text/event-stream", (await AsAda.Send(HttpMethod.Head, "/events", null)).Is(200).Header("Content-Type"));
    }

    [Theory]
    [InlineData("GET", "/chats/{0}/messages/{1}/delete")]
    [InlineData("GET", "/chats/{0}/messages/{1}/edit")]
    [InlineData("GET", "/chats/{0}/messages/{1}/pin")]
    [InlineData("GET", "/chats/{0}/typing")]
    [InlineData("POST", "/chats/{0}")]
    [InlineData("POST", "/inbox")]
    [InlineData("PUT", "/chats/{0}/messages")]
    public async Task A_method_that_a_page_has_no_handler_for_is_refused(string method, string path)
    {
        var message = await SendMessage("hello");

        (await AsAda.Send(new(method), string.Format(path, General, message.Id), null)).Is(405, "does not take that method");

        Assert.Equal(["hello"], await Stored());
    }
}
