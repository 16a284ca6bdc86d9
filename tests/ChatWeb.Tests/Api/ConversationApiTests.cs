using System.Text.Json;

namespace ChatWeb.Tests.Api;

public class ConversationApiTests : SiteTest
{
    [Fact]
    public async Task A_program_replies_in_a_thread_and_still_gets_every_message()
    {
        var root = await SendMessage("root");
        var path = $"/chats/{General}";

        var reply = (await AsGael.Api("POST", $"{path}/messages", new { content = "inside", replyTo = root.Id.Value, inThread = true })).Is(
            201).Json;
        await AsGael.Api("POST", $"{path}/messages", new { content = "both", replyTo = root.Id.Value, inThread = true, alsoInChat = true });
        await SendMessage("apart");

        Assert.Equal(($"{root.Id}", "True"), ($"{reply.GetProperty("threadId")}", $"{reply.GetProperty("inThread")}"));
        Assert.Equal(["root", "both", "apart"], (await AsAda.Get(path)).Messages);
        var page = await AsAda.Api("GET", path);
        Assert.Equal(["root", "inside", "both", "apart"], Each(page, "messages", "content"));
        Assert.Equal(["2", "0", "0", "0"], Each(page, "messages", "replyCount"));
        Assert.Contains("inside", Each(await AsAda.Api("GET", $"{path}?after={root.Created}"), "messages", "content"));

        var latest = await AsAda.Api("GET", $"{path}/messages/{reply.GetProperty("id")}/thread?limit=2");
        var older = await AsAda.Api(
            "GET", $"{path}/messages/{root.Id}/thread?cursor={latest.Json.GetProperty("pagination").GetProperty("nextCursor")}");
        Assert.Equal(["root", "inside", "both"], [.. Each(older, "messages", "content"), .. Each(latest, "messages", "content")]);
    }

    [Fact]
    public async Task A_program_sends_files_once_lists_them_and_fetches_them()
    {
        var path = $"/chats/{General}";
        Task<TestResponse> Send() => AsAda.Api("POST", $"{path}/files", new MultipartFormDataContent
        {
            { new ByteArrayContent(Samples.Png()), "file", "a.png" }, { new ByteArrayContent("log"u8.ToArray()), "file", "b.txt" },
            { new StringContent("the report"), "content" }, { new StringContent("nightly"), "clientId" },
        });

        var sent = (await Send()).Is(201, "the report");
        (await Send()).Is(200);

        Assert.Equal("a.png", $"{sent.Json.GetProperty("file").GetProperty("name")}");
        Assert.Equal(["image/png", ""], Each(sent, "files", "type"));
        Assert.Equal(["a.png", "b.txt"], Each(await AsGael.Api("GET", $"{path}/files"), "files", "name"));
        Assert.Equal(3, Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories).Length);
        (await AsGael.Api("GET", $"{path}/messages/{sent.Json.GetProperty("id")}/files/1")).Is(200, "log");
        (await AsGael.Api("GET", $"{path}/messages/{sent.Json.GetProperty("id")}/files/2")).Is(404, "no such file");
    }

    [Fact]
    public async Task A_program_finds_and_joins_an_open_group_sets_its_topic_pins_and_messages_a_person()
    {
        var (message, path) = (await SendMessage("hello"), $"/chats/{General}");
        await NewChat("Board", ChatKind.Private);
        await AsGael.Post("/settings/profile?handler=about", ("title", "Chef"));

        Assert.Equal(["General"], Each(await AsMei.Api("GET", "/groups"), "groups", "name"));
        (await AsMei.Api("POST", $"/groups/{General}/join")).Is(204);
        (await AsMei.Api("PUT", $"{path}/topic", new { topic = "News" })).Is(204);
        (await AsMei.Api("PUT", $"{path}/topic", new { })).Is(400, "Give 'topic'");
        (await AsMei.Api("PUT", $"{path}/messages/{message.Id}/pin")).Is(204);

        Assert.Equal(["News"], Each(await AsMei.Api("GET", "/chats"), "groupChats", "topic"));
        Assert.Equal(["True"], Each(await AsMei.Api("GET", $"{path}/pins"), "messages", "pinned"));
        Assert.Equal(["", "Chef", ""], Each(await AsMei.Api("GET", "/people"), "people", "title"));
        (await AsMei.Api("GET", "/me")).Is(200, "\"username\":\"mei\"");
        (await AsMei.Api("POST", "/people/gael/chat")).Is(200, "\"kind\":\"direct\"");
    }

    private static string[] Each(TestResponse response, string list, string field) =>
        [.. response.Json.GetProperty(list).EnumerateArray()
            .Select(item => item.GetProperty(field) is { ValueKind: not JsonValueKind.Null } value ? $"{value}" : "")];
}
