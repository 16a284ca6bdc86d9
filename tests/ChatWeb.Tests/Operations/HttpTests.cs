namespace ChatWeb.Tests.Operations;

public class HttpTests() : SiteTest("--Limits:MessagesPerMinute=1")
{
    [Fact]
    public async Task The_styles_need_neither_light_dark_nor_nesting_so_that_older_browsers_can_be_read()
    {
        var styles = (await AsAda.Get("/assets/any/style.css")).Is(200, "prefers-color-scheme:dark").Text;

        Assert.DoesNotContain("light-dark(", styles);
        Assert.DoesNotContain("&", styles);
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
                Assert.Equal(get.Response.Content.Headers.ContentType, head.Response.Content.Headers.ContentType);
                Assert.Equal(get.Header("ETag") + get.Header("Location"), head.Header("ETag") + head.Header("Location"));
            }
        }
        // On a connection that a stream still held, the second would never be answered.
        for (var i = 0; i < 2; i++)
            Assert.Equal("text/event-stream", (await AsAda.Send(HttpMethod.Head, "/events", null)).Is(200).Header("Content-Type"));
    }

    [Fact]
    public async Task A_webhook_and_the_API_say_how_long_the_limit_on_sends_lasts()
    {
        var hook = $"/hooks/{await Get<Webhooks>().Create(Ada, General, "Alerts")}";
        Func<Task<Answer>>[] senders =
        [
            () => AsAda.Post(hook, ("payload", """{"text":"alert"}""")),
            () => AsAda.Api("POST", $"/chats/{General}/messages", new { content = "hello" }),
        ];

        foreach (var send in senders)
        {
            await send();
            Assert.InRange(int.Parse((await send()).Is(429).Header("Retry-After")), 30, 60);
        }
    }

    [Fact]
    public void A_sender_is_let_through_exactly_when_the_wait_is_over()
    {
        var clock = new HandClock();
        using var limiter = new RateLimiter(Get<Limits>() with { MessagesPerMinute = 2 }, clock);
        int? WaitAt(double seconds)
        {
            clock.Seconds = seconds;
            return ((Refusal)Record.Exception(() => limiter.Take(Ada.Id, RateLimit.Sending)))?.WaitSeconds;
        }

        Assert.Equal([null, null, 35, 1, null, 20, null], new[] { 0, 20, 25.5, 59.9, 60, 60, 80 }.Select(WaitAt).ToList());
    }

    [Fact]
    public async Task A_refused_sign_in_says_how_long_its_own_limit_still_lasts()
    {
        await Get<Database>().Run(
            "insert into sign_in_attempts values (@guesser, 10, now() + interval '200 s'), ('127.0.0.1', 10, now() + interval '300 s')",
            new { guesser = Secret.Hash("127.0.0.1 ada") });

        var refused = await new Client(Node.Url).Post("/sign-in", ("username", "ada"), ("password", Node.Password));

        Assert.InRange(int.Parse(refused.Is(429, "minutes").Header("Retry-After")), 170, 200);
    }

    private sealed class HandClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }
}
