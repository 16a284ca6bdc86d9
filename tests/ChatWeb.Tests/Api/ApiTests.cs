using System.Text.Json;

namespace ChatWeb.Tests.Api;

public class ApiTests : SiteTest
{
    [Fact]
    public async Task A_program_creates_a_chat_and_sends_edits_reacts_and_deletes()
    {
        var chat = $"/chats/{(await AsAda.Api("POST", "/chats", new { name = "Plans", members = new[] { "MEI" } })).Is(201).Json.GetProperty("id")}";
        var sent = (await AsMei.Api("POST", $"{chat}/messages", new { content = "draft", clientId = "k" })).Is(201);
        var message = $"{chat}/messages/{sent.Json.GetProperty("id")}";

        Assert.Equal(sent.Text, (await AsMei.Api("POST", $"{chat}/messages", new { content = "draft", clientId = "k" })).Is(200).Text);
        Assert.Superset(Names("id chatId senderId content createdAt changedAt deleted replyTo reactions"), Names(sent.Json));
        Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$", sent.Json.GetProperty("createdAt").GetString());
        (await AsMei.Api("PATCH", message, new { content = "final" })).Is(200, "\"content\":\"final\"");
        (await AsAda.Api("PUT", $"{message}/reactions/👍")).Is(204);
        (await AsAda.Api("PUT", $"{message}/reactions/👍")).Is(204);
        (await AsAda.Api("GET", chat)).Is(200, "\"count\":1");
        (await AsAda.Api("GET", "/search?q=final")).Is(200, "\"content\":\"final\"");
        (await AsAda.Api("DELETE", $"{message}/reactions/👍")).Is(204);
        (await AsAda.Api("GET", chat)).Is(200, "\"reactions\":[]");
        (await AsMei.Api("DELETE", message)).Is(204);
        (await AsAda.Api("GET", chat)).Is(200, "\"deleted\":true");
        (await AsAda.Api("DELETE", $"{chat}/members/mei")).Is(204);
        (await AsMei.Api("GET", chat)).Is(404);
    }

    [Fact]
    public async Task The_list_splits_groups_from_direct_chats_newest_first()
    {
        await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await NewChat("Quiet");
        await SendMany(120);

        var list = (await AsGael.Api("GET", "/chats")).Json;

        var groups = list.GetProperty("groupChats");
        Assert.Equal(["General", "Quiet"], Each(groups, "name"));
        Assert.Equal(["120", "0"], Each(groups, "unreadCount"));
        Assert.Equal(["Ada"], Each(list.GetProperty("directChats"), "name"));
        Assert.Superset(Names("id name archived unreadCount lastMessage updatedAt"), Names(groups[0]));
        Assert.Equal("m120", groups[0].GetProperty("lastMessage").GetProperty("content").GetString());
    }

    [Fact]
    public async Task Cursor_pages_back_and_after_follows_changes_or_resets()
    {
        var messages = await SendMany(250);

        var latest = await Page("");
        Assert.Equal(Numbered(201, 50), latest.Contents);
        var older = await Page($"limit=999&cursor={latest.Paging["nextCursor"]}");
        Assert.Equal(Numbered(1, 200), older.Contents);
        Assert.Equal("False", older.Paging["hasMore"]);

        await SendMessage("new");
        await Edit(messages[0], "edited");
        var first = await Page($"limit=1&after={latest.Paging["nextAfter"]}");
        var second = await Page($"after={first.Paging["nextAfter"]}");
        Assert.Equal(
            ("new", "True", "edited", "False"),
            (first.Contents.Single(), first.Paging["hasMore"], second.Contents.Single(), second.Paging["hasMore"]));
        Assert.Equal(["new", "edited"], (await Page($"after={messages[^1].Created.Iso}")).Contents);
        Assert.Empty((await Page($"after={second.Paging["nextAfter"]}")).Contents);

        await Get<PersonRenamer>().Rename(Ada.Id, "Countess");
        var reset = await Page($"after={second.Paging["nextAfter"]}");
        Assert.Equal(("True", 50), (reset.Paging["reset"], reset.Contents.Length));
    }

    [Fact]
    public async Task Errors_are_problem_details_that_say_why()
    {
        var json = new StringContent("{\"content\": 5", null, "application/json");
        TestResponse[] answers =
        [
            (await AsAda.Api("GET", $"/chats/{General}?after=1&cursor=1")).Is(400, "not both"),
            (await AsAda.Api("GET", $"/chats/{General}?limit=0")).Is(400, "from 1 to 200"),
            (await AsAda.Api("POST", $"/chats/{General}/messages", json)).Is(400, "$.content"),
            (await AsAda.Api("POST", $"/chats/{General}/messages", new StringContent("text"))).Is(415, "application/json"),
            (await AsAda.Api("POST", "/chats", new { name = "x", members = new[] { "nobody" } })).Is(404, "nobody"),
            (await AsAda.Api("PUT", $"/chats/{General}/messages/{(await SendMessage("x")).Id}/reactions/word")).Is(400, "emoji"),
            (await AsAda.Api("POST", $"/chats/{General}/messages")).Is(400, "takes a JSON object"),
            (await AsAda.Api("POST", "/chats", new StringContent("null", null, "application/json"))).Is(400, "takes a JSON object"),
            (await AsAda.Api("GET", "/search?q=x&chat=general")).Is(400, "'chat' must be the id"),
            (await AsAda.Api("PATCH", $"/chats/{General}/messages/{(await SendMessage("x")).Id}", new { content = " " })).Is(400, "empty"),
            (await AsAda.Api("GET", "/nothing")).Is(404),
            (await new Client(Node.Url, AsAda.SignIn).Api("GET", "/chats")).Is(401, "Bearer"),
        ];

        Assert.All(answers, response => Assert.StartsWith("application/problem+json", response.Header("Content-Type")));
    }

    [Fact]
    public async Task The_OpenAPI_document_has_every_route()
    {
        var paths = (await new Client(Node.Url).Get("/api/openapi/v1.json")).Is(200).Json.GetProperty("paths");

        Assert.Equal(40, paths.EnumerateObject().Sum(path => path.Value.EnumerateObject().Count()));
        Assert.Contains("after", Each(paths.GetProperty("/api/chats/{chatId}").GetProperty("get").GetProperty("parameters"), "name"));
    }

    private static HashSet<string> Names(string names) => [.. names.Split(' ')];

    private static HashSet<string> Names(JsonElement json) => [.. json.EnumerateObject().Select(property => property.Name)];

    private static string[] Each(JsonElement list, string name) =>
        [.. list.EnumerateArray().Select(item => item.GetProperty(name).ToString())];

    private async Task<(string[] Contents, Dictionary<string, string> Paging)> Page(string query)
    {
        var page = (await AsGael.Api("GET", $"/chats/{General}?{query}")).Is(200).Json;
        Assert.Equal(["ada", "gael"], Each(page.GetProperty("participants"), "username").Order());
        var paging = page.GetProperty("pagination").EnumerateObject().ToDictionary(each => each.Name, each => each.Value.ToString());
        return (Each(page.GetProperty("messages"), "content"), paging);
    }
}
