namespace ChatWeb.Tests.Access;

public class RateTests : SiteTest
{
    private const string Usual = "--Limits:MessagesPerMinute=600";

    [Fact]
    public async Task Each_kind_of_action_has_a_limit_of_its_own_for_each_person_unless_messages_have_none()
    {
        var node = await StartNode(Usual);
        var path = $"/chats/{General}/messages/{(await Say("mine")).Id}";
        (RateLimit RateLimit, Func<Client, Task<Answer>> Do)[] actions =
        [
            (RateLimit.Editing, client => client.Api("PUT", $"{path}/pin")),
            (RateLimit.Reacting, client => client.Api("PUT", $"{path}/reactions/:tada:")),
            (RateLimit.Typing, client => client.Post($"/chats/{General}/typing")),
            (RateLimit.Searching, client => client.Api("GET", "/search?q=mine")),
            (RateLimit.Uploading, client => client.Upload(General, "a.txt", [1])),
        ];

        foreach (var (limit, act) in actions)
        {
            for (var i = 1; i < limit.PerMinute; i++)
                Array.ForEach([node, Node], each => each.Get<RateLimiter>().Take(Ada.Id, limit));
            Assert.InRange((await act(AsAda.At(node.Url))).Status, 200, 299);

            Assert.InRange(int.Parse((await act(AsAda.At(node.Url))).Is(429, $"at most {limit.PerMinute}").Header("Retry-After")), 1, 60);
            foreach (var other in new[] { AsGael.At(node.Url), AsAda, AsAda })
                Assert.InRange((await act(other)).Status, 200, 299);
        }
        (await AsAda.At(node.Url).Api("PATCH", path, new { content = "edited" })).Is(429);
        (await AsAda.At(node.Url).PostFile("/settings/profile?handler=picture", Samples.Png())).Is(429);
    }

    [Fact]
    public async Task One_persons_flood_on_a_held_chat_leaves_the_connections_to_others()
    {
        var (node, message, other) = (await StartNode(Usual), await Say("mine"), await NewChat("Other"));
        Task flood = null;

        await Get<Database>().Change(transaction => ChatClock.Hold(transaction, General, async _ =>
        {
            flood = Task.WhenAll(Enumerable.Range(0, 100).SelectMany(number => new[]
            {
                node.Get<Reacting>().React(Ada, General, message.Id, "👍", on: null),
                node.Get<Editing>().Edit(Ada, General, message.Id, $"edit {number}", TextFormat.Chat),
            }));
            (await AsGael.At(node.Url).Api("POST", $"/chats/{other}/messages", new { content = "unhindered" })).Is(201);
            Assert.False(flood.IsCompleted);
        }));

        await flood;
    }
}
