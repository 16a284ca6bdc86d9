using ChatWeb.Core.Bots;
using ChatWeb.Http;

namespace ChatWeb.Tests.Access;

public class RateTests() : SiteTest("--Limits:MessagesPerMinute=600")
{
    [Fact]
    public async Task Every_route_refuses_a_caller_who_has_used_up_the_rate_of_its_row()
    {
        await using var provider = await IdentityProvider.Start();
        var node = await StartNode(
            [$"--Mail:Url=smtp://127.0.0.1:{ChildProcess.FreePort()}", "--Mail:From=chat@team.example", .. provider.Settings]);
        var scene = await Scene.Set(node, General, 1);
        await scene.Fill("{position}", "member");
        var (invite, faults) = (await Get<AccountLinks>().Invite(Ada), new List<string>());
        var links = new Dictionary<string, string>
        {
            ["/welcome/{secret}"] = $"/welcome/{invite}",
            ["/welcome/{secret}?handler=accept"] = $"/welcome/{invite}?handler=accept",
            ["/verify/{secret}"] = $"/verify/{await Get<AccountLinks>().Verify(Mei, "mei@team.example")}",
            ["/rescue/{secret}"] = $"/rescue/{await Get<Core.Auth.RescueLinks>().Start(Mei, asAdmin: false)}",
            ["/unsubscribe/{secret}"] =
                $"/unsubscribe/{await Get<Core.Notifications.UnsubscribeLinks>().SecretFor(Gael.Id, await GiveEmail(Gael))}",
        };

        foreach (var row in RouteTable.Rows.Where(row => row.RateLimit is not null))
        {
            var caller = row.Allowed.Caller;
            UseUp(limiter => limiter.Take(scene[caller].Id, row.RateLimit), node);
            UseUp(limiter => limiter.Take("127.0.0.1", RateLimit.Anonymous), node);

            var path = links.GetValueOrDefault(row.Route) ?? await scene.Fill(row.Route, caller);
            var (status, text) = await Scene.Ask(await scene.ClientOf(caller), row.Method, path, await scene.Fill(row.Sent, caller));

            if (status != 429 || !text.Contains(row.RateLimit.Reason(row.RateLimit.PerMinute ?? 600).English))
                faults.Add($"{row} answered {status} without the reason");
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Every_write_has_a_rate_unless_its_handler_must_first_find_the_sender() => Assert.All(
        RouteTable.Rows.Where(row => row is { Method: not "GET", RateLimit: null }), row => Assert.Matches("^/(hooks|slack)/", row.Route));

    [Fact]
    public async Task Every_write_refuses_a_body_past_the_limit_of_its_row_without_waiting_for_it()
    {
        var scene = await Scene.Set(Node, General, 1);

        // An integration looks at its secret first.
        foreach (var row in RouteTable.Rows.Where(row => row is { Method: not "GET", RateLimit: not null }))
        {
            var caller = row.Allowed.Caller;
            var body = new UnsentBody(row.BodyLimit.MaxBytes + 1);

            var response = await (await scene.ClientOf(caller))
                .Send(new(row.Method), await scene.Fill(row.Route, caller), body, [("Expect", "100-continue")]);

            response.Is(413, row.BodyLimit == BodyLimit.Small ? "64 KB" : "1 MB");
        }
    }

    [Fact]
    public async Task A_rate_holds_one_person_in_one_kind_of_action_and_says_when_it_ends()
    {
        UseUp(limiter => limiter.Take(Ada.Id, RateLimit.Renaming));

        var refused = await AsAda.Post("/settings?handler=RENAME", ("name", "Countess"));

        Assert.InRange(int.Parse(refused.Is(429, "at most 10 times").Header("Retry-After")), 1, 60);
        Assert.Equal("Countess", refused.Attribute("#profile input[name=name]", "value"));
        (await AsAda.Post("/settings/profile?handler=status", ("status", "Away"))).Is(303);
        (await AsGael.Post("/settings?handler=rename", ("name", "Count"))).Is(303);
    }

    [Fact]
    public async Task A_picture_that_is_too_large_comes_back_in_its_form_with_what_was_typed()
    {
        var refused = await AsAda.PostFile("/emoji?handler=add", new byte[22 << 20], ("name", "ship-it"));

        Assert.Equal("ship-it", refused.Is(413, "at most 20 MB").Attribute("input[name=name]", "value"));
    }

    [Fact]
    public async Task A_site_with_no_limit_on_messages_has_no_rates()
    {
        var unlimited = AsAda.At((await StartNode("--Limits:MessagesPerMinute=0")).Url);

        foreach (var name in Numbered(1, RateLimit.Renaming.PerMinute.Value + 1))
            (await unlimited.Post("/settings?handler=rename", ("name", name))).Is(303);
    }

    [Fact]
    public async Task Each_file_of_a_message_counts_as_an_upload_and_the_text_is_handed_back()
    {
        UseUp(limiter => limiter.Take(Ada.Id, RateLimit.Uploading));

        (await AsAda.PostFile($"/chats/{General}/messages", [1], ("content", "my words"))).Is(429, "my words");
    }

    [Theory]
    [InlineData("chat.postMessage", nameof(RateLimit.Sending))]
    [InlineData("chat.update", nameof(RateLimit.Editing))]
    [InlineData("chat.delete", nameof(RateLimit.Changing))]
    [InlineData("conversations.open", nameof(RateLimit.Changing))]
    [InlineData("reactions.add", nameof(RateLimit.Reacting))]
    [InlineData("files.getUploadURLExternal", nameof(RateLimit.Uploading))]
    public async Task A_bot_is_held_to_the_rates_of_a_person(string method, string rate)
    {
        var (bot, secrets) = await Get<BotAccounts>().Add(Ada.Id, "helper");
        UseUp(limiter => limiter.Take(bot, (RateLimit)typeof(RateLimit).GetProperty(rate).GetValue(null)));

        (await new Client(Node.Url).Post($"/slack/api/{method}", ("token", secrets.Token))).Is(429, "ratelimited");
    }

    [Fact]
    public async Task One_persons_floods_of_every_kind_hold_only_their_share_of_the_pool()
    {
        var (message, other) = (await SendMessage("mine"), await NewChat("Other"));
        Task<TestResponse[]> flood = null;

        // Each of these waits for Ada's own row.
        await Get<Database>().InTransaction(async transaction =>
        {
            await People.Lock(transaction, Ada.Id);
            flood = Task.WhenAll(Enumerable.Range(0, 10).SelectMany(number => new[]
            {
                AsAda.Post("/settings?handler=username", ("username", $"ada{number}")),
                AsAda.Post("/settings/profile?handler=status", ("status", number)),
                AsAda.PostFile("/settings/profile?handler=picture", Samples.Png()),
                AsAda.Post("/chats/new", ("kind", "Open"), ("name", number)),
                AsAda.Post($"/chats/{General}/messages/{message.Id}/unread"),
            }));
            await Wait.Until(async () => await WaitingForLocks() >= RateLimiter.MaxConcurrent);

            (await AsGael.Api("POST", $"/chats/{other}/messages", new { content = "unhindered" })).Is(201);
            Assert.Equal(RateLimiter.MaxConcurrent, await WaitingForLocks());
        });

        Assert.All(await flood, response => response.Is(303));
    }

    private void UseUp(Action<RateLimiter> take, Node node = null) => Assert.Throws<Refusal>(() =>
    {
        for (var count = 0; count < 10_000; count++)
            take((node ?? Node).Get<RateLimiter>());
    });

    /// <summary>Has a length, and fails the test if the server asks for its bytes.</summary>
    private sealed class UnsentBody(long stated) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, System.Net.TransportContext context) =>
            throw new InvalidOperationException("The server waited for the body.");

        protected override bool TryComputeLength(out long length) => (length = stated) > 0;
    }
}
