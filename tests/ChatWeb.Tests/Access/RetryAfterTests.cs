using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Access;

public class RetryAfterTests() : SiteTest("--Limits:MessagesPerMinute=1")
{
    [Fact]
    public async Task A_webhook_and_the_API_say_how_long_the_limit_on_sends_lasts()
    {
        var hook = $"/hooks/{await Get<IncomingWebhooks>().Create(Ada, General, "Alerts")}";
        Func<Task<TestResponse>>[] senders =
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
            return ((Refusal)Record.Exception(() => limiter.Take(Ada.Id, RateLimit.Sending)))?.RetryAfterSeconds;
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
