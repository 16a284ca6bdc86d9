using System.Net.Http.Json;
using System.Text.Json;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Maintenance;
using ChatWeb.Core.Slack;

namespace ChatWeb.Tests.Bots;

public class WebApiTests : SiteTest
{
    private TestBot bot;

    private string Channel => $"C{General.Value:D8}";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        bot = await TestBot.Add(Node);
    }

    [Fact]
    public async Task Slacks_own_client_can_use_every_method_under_a_prefix()
    {
        var node = await StartNode("--PathBase=/chat");
        var first = await SendMessage("from Ada");

        var output = await ChildProcess.Script("web-api.js", $"{node.Url}/slack/api/", bot.Secrets.Token).Success();

        var page = await AsAda.Get($"/chats/{General}");
        Assert.Equal(["from Ada", "hi @Ada in #general", "a < b", "r3", "This message was deleted.", "two files"], page.Texts(".text > p"));
        Assert.Equal(["👍🏼 1"], page.Texts(".reaction"));
        Assert.Equal(2, page.Texts(".file").Length);
        Assert.Contains($"/chats/{General}/messages/{first.Id.Value + 1}", output);
        Assert.Contains("Helper", (await AsAda.Get("/inbox")).Texts(".title"));
    }

    [Fact]
    public async Task A_message_has_its_created_stamp_as_ts_whether_it_comes_as_JSON_or_as_a_form()
    {
        await bot.Join(General);
        var form = Client.Form(
            ("token", bot.Secrets.Token), ("channel", Channel), ("blocks", """[{"type": "header", "text": {"text": "b"}}]"""));

        JsonElement[] answers =
        [
            await bot.Call("chat.postMessage", new { channel = "General", markdown_text = "|a|\n|-|\n|1|" }),
            (await new Client(Node.Url).Send(HttpMethod.Post, "/slack/api/chat.postMessage", form)).Json,
        ];

        var page = await AsAda.Get($"/chats/{General}/messages");
        Assert.Equal(["a", "b"], page.Texts("th, strong"));
        Assert.Equal(
            page.Html.QuerySelectorAll("article")
                .Select(article => SlackTime.Format(new(long.Parse(article.GetAttribute("data-created"))))),
            answers.Select(answer => answer.GetProperty("ts").GetString()));
    }

    [Fact]
    public async Task A_bot_learns_nothing_of_a_chat_that_it_is_not_in()
    {
        var secret = await NewChat("Board", ChatKind.Private);
        var file = (await AsAda.Upload(secret, "plan.txt", [1], "plans")).Attribute("article", "data-message-id");
        var ts = SlackTime.Format((await SendMessage("plans", secret)).Created);
        await SendMessage("plans");
        string[] methods =
        [
            "conversations.history", "conversations.replies", "conversations.members", "chat.postMessage", "chat.update", "chat.delete",
            "chat.getPermalink", "reactions.add", "reactions.remove", "conversations.open", "files.completeUploadExternal",
        ];
        object Arguments(string channel) =>
            new { channel, channel_id = channel, ts, text = "x", files = new[] { new { id = "F00000001" } } };

        foreach (var method in methods.Concat(["conversations.info", "conversations.join"]))
        {
            foreach (var channel in new[] { $"C{secret.Value:D8}", "#board", "C00000099" })
                Assert.Equal((method, "channel_not_found"), (method, await bot.Error(method, Arguments(channel))));
        }
        foreach (var method in methods)
            Assert.Equal((method, "not_in_channel"), (method, await bot.Error(method, Arguments(Channel))));
        Assert.DoesNotContain("board", $"{await bot.Call("conversations.list", new { types = "public_channel,private_channel,im,mpim" })}");
        (await new Client(Node.Url).Get($"/slack/files/{file}/0", ("Authorization", $"Bearer {bot.Secrets.Token}"))).Is(404);
        await bot.Join(General);
        await bot.Call("chat.postMessage", new { channel = Channel, text = $"<#C{secret.Value:D8}>" });
        Assert.Equal($"#C{secret.Value:D8}", (await Stored())[^1]);
    }

    [Fact]
    public async Task Refusals_use_Slacks_words()
    {
        await bot.Join(General);
        var timestamp = SlackTime.Format((await SendMessage("hello")).Created);
        (string Word, string Method, object Arguments)[] cases =
        [
            ("unknown_method", "views.open", null),
            ("not_allowed_token_type", "apps.connections.open", null),
            ("no_text", "chat.postMessage", new { channel = Channel, text = " " }),
            ("channel_not_found", "chat.postMessage", new { text = "x" }),
            ("thread_not_found", "chat.postMessage", new { channel = Channel, text = "x", thread_ts = "1.5" }),
            ("message_not_found", "chat.update", new { channel = Channel, ts = "nonsense", text = "x" }),
            ("invalid_name", "reactions.add", new { channel = Channel, timestamp, name = "no_such_emoji" }),
            ("invalid_cursor", "users.list", new { cursor = "!" }),
            ("invalid_ts_oldest", "conversations.history", new { channel = Channel, oldest = "yesterday" }),
            ("invalid_types", "conversations.list", new { types = "rooms" }),
            ("user_not_found", "users.info", new { user = "U99999999999999999999" }),
            ("users_list_not_supplied", "conversations.open", null),
            ("file_upload_size_restricted", "files.getUploadURLExternal", new { filename = "a", length = 1L << 40 }),
            ("file_not_found", "files.completeUploadExternal", new { channel_id = Channel, files = new[] { new { id = "F1" } } }),
        ];

        foreach (var (word, method, arguments) in cases)
            Assert.Equal((method, word), (method, await bot.Error(method, arguments)));
        Assert.Equal("not_allowed_token_type", await bot.Error("auth.test", token: bot.Secrets.AppToken));
        Assert.Equal("invalid_auth", await bot.Error("auth.test", token: AsAda.Token));
        (await AsAda.Post("/slack/api/auth.test")).Is(200, "not_authed");
        (await AsAda.Send(HttpMethod.Post, "/slack/api/auth.test", new StringContent("""{"\ud800abcdef": 1}"""))).Is(200, "not_authed");
        foreach (var (path, status) in new[] { ("/slack/api/auth.test", 200), ($"/chats/{General}/messages", 400) })
        {
            var type = System.Net.Http.Headers.MediaTypeHeaderValue.Parse($"multipart/form-data; boundary={new string('b', 5000)}");
            (await AsAda.Send(HttpMethod.Post, path, new StringContent("x", type))).Is(status);
        }
        (await new Client(Node.Url, token: bot.Secrets.Token).Api("GET", "/chats")).Is(401);
        await Get<GroupSettings>().SetArchived(Ada, General, true);
        Assert.Equal("is_archived", await bot.Error("chat.postMessage", new { channel = Channel, text = "x" }));
    }

    [Fact]
    public async Task A_bot_that_sends_too_much_is_told_when_to_go_on()
    {
        await bot.Join(General);
        var client = new Client((await StartNode("--Limits:MessagesPerMinute=1")).Url);
        Task<TestResponse> Post() => client.Send(
            HttpMethod.Post, "/slack/api/chat.postMessage",
            JsonContent.Create(new { token = bot.Secrets.Token, channel = Channel, text = "x" }));

        (await Post()).Is(200, "\"ok\":true");

        Assert.InRange(int.Parse((await Post()).Is(429, "ratelimited").Header("Retry-After")), 1, 60);
    }

    [Fact]
    public async Task An_upload_is_sent_once_and_one_that_is_never_sent_is_swept_away()
    {
        await bot.Join(General);
        async Task<string> Upload(int bytes)
        {
            var started = await bot.Call("files.getUploadURLExternal", new { filename = "a.bin", length = bytes });
            var url = started.GetProperty("upload_url").GetString();
            (await AsMei.Send(HttpMethod.Post, url, new ByteArrayContent(new byte[bytes]))).Is(200, $"OK - {bytes}");
            (await AsMei.Send(HttpMethod.Post, url, new ByteArrayContent([1]))).Is(404);
            return started.GetProperty("file_id").GetString();
        }
        var complete = new { channel_id = Channel, files = new[] { new { id = await Upload(3 << 20) } } };
        await Upload(5);

        Assert.Equal("file_not_found", await (await AddBot(username: "other")).Error("files.completeUploadExternal", complete));
        await Get<GroupSettings>().SetArchived(Ada, General, true);
        Assert.Equal("is_archived", await bot.Error("files.completeUploadExternal", complete));
        await Get<GroupSettings>().SetArchived(Ada, General, false);
        Assert.Null(await bot.Error("files.completeUploadExternal", complete));
        Assert.Equal("file_not_found", await bot.Error("files.completeUploadExternal", complete));
        await Get<Database>().Run("update bot_uploads set expires_at = now() - interval '1 day'");
        await Get<Cleanup>().Run();

        Assert.Equal(
            [3 << 20], new DirectoryInfo(Folder["uploads"]).GetFiles("*", SearchOption.AllDirectories).Select(file => file.Length));
    }

    [Fact]
    public async Task A_real_Alertmanager_posts_with_a_bots_token()
    {
        Assert.SkipWhen(Alertmanager.IsUnavailable, "Homebrew has no Alertmanager.");
        await bot.Join(General);
        using var stream = await AsAda.Listen($"?chat={General}");

        await using var alertmanager = await Alertmanager.Fire(Folder, $$"""
            { api_url: "{{Node.Url}}/slack/api/chat.postMessage", channel: "#general",
              http_config: { authorization: { credentials: "{{bot.Secrets.Token}}" } } }
            """);

        Assert.StartsWith("[FIRING:1] DiskFull", TestResponse.Of((await stream.Until("DiskFull")).Data).Texts(".danger a").Single());
    }

    [Fact]
    public async Task The_bot_in_the_docs_answers_a_mention_and_a_command()
    {
        var secrets = JsonSerializer.Deserialize<BotSecrets>(
            await Command("bot", "add", "greeter", "--command", "roll").Success(), JsonSerializerOptions.Web);
        (await AsAda.Api("PUT", $"/chats/{General}/members/greeter")).Is(204);
        // Beside the repository's packages, where Node finds Bolt.
        var program = Repository.PathOf("artifacts/documented-bot.mjs");
        await File.WriteAllTextAsync(program, Repository.Snippet("bots.md", "js"));
        await using var running = new ChildProcess(
            ChildProcess.Installed("node"), [program],
            environment: new() { ["CHATWEB_URL"] = Node.Url, ["BOT_TOKEN"] = secrets.Token, ["APP_TOKEN"] = secrets.AppToken });
        await Wait.Until(async () => (await Get<BotAccounts>().Get("greeter")).IsConnected);

        var asked = await SendMessage("hello @greeter");
        await AsGael.Post($"/chats/{General}/messages", ("content", "/roll"), ("interactive", 1));

        await Wait.Until(
            async () => (await AsAda.Get($"/chats/{General}/threads/{asked.Id}")).Texts("#panel .text").Contains("Hello, @Ada!"));
        await Wait.Until(async () => (await AsGael.Get($"/chats/{General}/answers")).Texts(".asked .text") is [['Y', 'o', 'u', ..]]);
    }
}
