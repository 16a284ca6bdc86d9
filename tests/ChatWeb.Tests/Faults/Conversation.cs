using System.Text.Json;

namespace ChatWeb.Tests.Faults;

/// <summary>
/// Seeded changes of every kind to one chat, through the API of two nodes in turn. Each is tried until it is acknowledged.
/// A follower takes the changes as a program would, and must end up with what was asked for.
/// </summary>
internal sealed class Conversation(Client[] nodes, int seed)
{
    private readonly Random random = new(seed);
    private readonly List<Said> wanted = [];
    private readonly SortedDictionary<long, Said> followed = [];
    private string chat;
    private string cursor;
    private int tries;

    public int Changes { get; private set; }

    public async Task Run(TimeSpan pause, CancellationToken stop)
    {
        chat = $"/chats/{(await Ask("POST", "/chats", () => new { name = $"Talk {seed}" })).Json.GetProperty("id")}";
        cursor = (await Ask("GET", chat)).Json.GetProperty("pagination").GetProperty("nextAfter").GetString();
        for (; !stop.IsCancellationRequested; await Task.Delay(pause, CancellationToken.None))
        {
            await Change();
            if (++Changes % 10 == 0)
                await Follow();
        }
    }

    public async Task AssertMatchesRequests()
    {
        await Wait.Until(async () =>
        {
            await Follow();
            return followed.Values.SequenceEqual(wanted);
        }, $"the follower of {chat} has what was asked for");

        var stored = new List<Said>();
        for (var older = ""; older is not null;)
        {
            var page = (await Ask("GET", $"{chat}?limit=200{older}")).Json;
            stored.InsertRange(0, page.GetProperty("messages").EnumerateArray().Select(Said.Of));
            older = page.GetProperty("pagination").GetProperty("nextCursor").GetString() is { } next ? $"&cursor={next}" : null;
        }
        Assert.Equal(wanted, stored);
    }

    private async Task Change()
    {
        var (roll, place, content) = (random.Next(100), Math.Max(0, wanted.Count - 1 - random.Next(30)), $"change {Changes}");
        if (roll < 30 || wanted.ElementAtOrDefault(place) is not { IsDeleted: false } said)
        {
            await Add("messages", () => new { content, clientId = content }, new(0, content));
            return;
        }
        var path = $"{chat}/messages/{said.Id}";
        await (roll switch
        {
            < 50 => Add(
                "messages", () => new { content, clientId = content, replyTo = said.Id, inThread = true },
                new(0, content, Thread: said.Thread ?? said.Id)),
            < 55 => Add("files", () => Form(content), new(0, content, Files: 1)),
            < 58 => Add(
                "messages", () => new { content, clientId = content, poll = new { options = new[] { "yes", "no" } } },
                new(0, content, Votes: 0)),
            < 64 when wanted.FindLast(each => each.Votes is not null) is { } poll => Set(
                poll with { Votes = 1 - poll.Votes }, "PUT", $"{chat}/messages/{poll.Id}/votes",
                () => new { options = new int[1 - poll.Votes.Value] }),
            < 70 when said.Votes is not > 0 => Set(said with { Content = content }, "PATCH", path, () => new { content }),
            < 85 => Set(said with { IsLiked = !said.IsLiked }, said.IsLiked ? "DELETE" : "PUT", $"{path}/reactions/:tada:"),
            < 95 => TogglePin(wanted.Count(each => each.IsPinned) < 20 ? said : wanted.Find(each => each.IsPinned)),
            _ => Set(new(said.Id, "", said.Thread, IsDeleted: true), "DELETE", path),
        });
    }

    private Task TogglePin(Said said) =>
        Set(said with { IsPinned = !said.IsPinned }, said.IsPinned ? "DELETE" : "PUT", $"{chat}/messages/{said.Id}/pin");

    private async Task Add(string route, Func<object> body, Said said) =>
        wanted.Add(said with { Id = (await Ask("POST", $"{chat}/{route}", body)).Json.GetProperty("id").GetInt64() });

    private async Task Set(Said said, string method, string path, Func<object> body = null)
    {
        await Ask(method, path, body);
        wanted[wanted.FindLastIndex(each => each.Id == said.Id)] = said;
    }

    private async Task Follow()
    {
        var page = (await Ask("GET", $"{chat}?after={cursor}&participants=false")).Json;
        foreach (var said in page.GetProperty("messages").EnumerateArray().Select(Said.Of))
            followed[said.Id] = said;
        cursor = page.GetProperty("pagination").GetProperty("nextAfter").GetString();
    }

    private async Task<TestResponse> Ask(string method, string path, Func<object> body = null)
    {
        TestResponse response = null;
        await Wait.Until(() => FaultTests.Survives(async () =>
            (response = await nodes[tries++ % nodes.Length].Api(method, path, body?.Invoke())).Status != 503));
        Assert.True(response.Status < 300, $"{method} {path}: {response.Text}");
        return response;
    }

    private static MultipartFormDataContent Form(string content) => new()
    {
        { new StringContent(content), "content" },
        { new StringContent(content), "clientId" },
        { new StringContent(content), "file", "notes.txt" },
    };

    private sealed record Said(
        long Id, string Content, long? Thread = null, int Files = 0, bool IsLiked = false, bool IsPinned = false, bool IsDeleted = false,
        int? Votes = null)
    {
        public static Said Of(JsonElement message) => new(
            message.GetProperty("id").GetInt64(), message.GetProperty("content").GetString(),
            message.GetProperty("threadId").Deserialize<long?>(), message.GetProperty("files").GetArrayLength(),
            message.GetProperty("reactions").GetArrayLength() > 0, message.GetProperty("pinned").GetBoolean(),
            message.GetProperty("deleted").GetBoolean(),
            message.GetProperty("poll") is { ValueKind: JsonValueKind.Object } poll
                ? poll.GetProperty("options")[0].GetProperty("count").GetInt32()
                : null);
    }
}
