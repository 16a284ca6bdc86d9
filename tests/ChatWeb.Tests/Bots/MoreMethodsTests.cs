using System.Net.WebSockets;
using System.Text.Json;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Bots;

public class MoreMethodsTests : SiteTest
{
    private TestBot bot;

    private string Channel => IdOf(General);

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        bot = await AddBot();
    }

    private static string IdOf(ChatId chat) => $"C{chat.Value:D8}";

    private static string IdOf(Person person) => $"U{person.Id.Value:D8}";

    private async Task<object[]> Upload(string title = null)
    {
        var started = await bot.Call("files.getUploadURLExternal", new { filename = "q3.csv", length = 3 });
        await AsMei.Send(HttpMethod.Post, started.GetProperty("upload_url").GetString(), new StringContent("1,2"));
        return [new { id = started.GetProperty("file_id").GetString(), title }];
    }

    private async Task<string> Complete(object arguments) =>
        new Uri((await bot.Call("files.completeUploadExternal", arguments)).GetProperty("files")[0].GetProperty("permalink").GetString()).AbsolutePath;

    private Task<JsonElement> Schedule(string text) =>
        bot.Call("chat.scheduleMessage", new { channel = Channel, text, post_at = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds() });

    private async Task SendScheduled()
    {
        await Get<Database>().Run("update scheduled set send_at = 1");
        await Get<ScheduledSender>().SendDue();
    }

    [Fact]
    public async Task Slacks_own_client_gets_answers_that_fit_its_types()
    {
        await bot.Join(await NewChat("Other"));
        await GiveEmail(Ada);
        await Get<TeamEditor>().Replace(Ada, "ops", [Ada]);
        await SendMessage("from Ada");
        (await AsAda.Post($"/admin/bots/{bot.Person.Id}?handler=emails", ("on", true))).Is(303);

        await ChildProcess.Script("more-methods.js", $"{(await StartNode("--PathBase=/chat")).Url}/slack/api/", bot.Secrets.Token).Success();

        Assert.Equal(["Figures"], (await AsGael.Get($"/chats/{General}")).Texts(".file bdi"));
    }

    [Fact]
    public async Task A_bot_sees_no_address_unless_an_admin_allows_it()
    {
        var email = await GiveEmail(Ada);
        await Get<BotAccounts>().LetSeeEmails(Ada.Id, bot.Person.Id, on: true);

        (await AsAda.Post($"/admin/bots/{bot.Person.Id}?handler=emails", ("on", false))).Is(303);

        Assert.Equal("missing_scope", await bot.Error("users.lookupByEmail", new { email }));
        foreach (var method in new[] { "users.info", "users.list", "users.profile.get" })
            Assert.DoesNotContain(email, $"{await bot.Call(method, new { user = IdOf(Ada) })}");
    }

    [Fact]
    public async Task A_bot_learns_nothing_of_a_private_group_by_its_members_or_files()
    {
        var board = await NewChat("Board", ChatKind.Private);
        await AsAda.Upload(board, "plan.txt", [1]);
        var file = $"F{(await Get<Database>().Find<string>("select key from files")).ToUpperInvariant()}";

        Assert.DoesNotContain("board", $"{await bot.Call("users.conversations", new { user = IdOf(Ada), types = "public_channel,private_channel" })}");
        Assert.Equal("file_not_found", await bot.Error("files.info", new { file }));
        foreach (var method in new[] { "chat.postEphemeral", "chat.scheduleMessage", "conversations.setTopic", "pins.add", "reactions.get" })
            Assert.Equal((method, "channel_not_found"), (method, await bot.Error(method, new { channel = IdOf(board), user = IdOf(Ada) })));
        (await AsMei.Get($"/files/{file}")).Is(404);
    }

    [Fact]
    public async Task A_file_in_two_chats_outlives_either_message_and_its_permalink_leads_to_the_other()
    {
        var other = await NewChat("Other");
        await bot.Join(other);
        var permalink = await Complete(new { files = await Upload(), channels = $"{Channel},{IdOf(other)},#general", initial_comment = "both" });

        await Get<MessageEditor>().Delete(Ada, other, (await LastMessage(other)).Id);

        var message = await LastMessage();
        Assert.Equal(["both"], await Stored());
        Assert.Equal($"/chats/{General}/messages/{message.Id}", (await AsGael.Get(permalink)).Header("Location"));
        Assert.Equal("1,2", (await AsGael.Get($"/chats/{General}/messages/{message.Id}/file")).Text);
    }

    [Fact]
    public async Task A_chat_that_takes_no_file_stops_it_for_all_so_that_it_can_be_completed_again()
    {
        var (other, files) = (await NewChat("Other"), await Upload());
        await bot.Join(other);
        await Get<GroupSettings>().SetArchived(Ada, other, true);

        Assert.Equal("is_archived", await bot.Error("files.completeUploadExternal", new { files, channels = $"{Channel},{IdOf(other)}" }));

        Assert.Empty(await Stored());
        Assert.Null(await bot.Error("files.completeUploadExternal", new { files, channel_id = Channel }));
    }

    [Fact]
    public async Task A_file_without_a_channel_is_the_bots_own_until_it_posts_the_permalink()
    {
        var permalink = await Complete(new { files = await Upload("Figures") });
        (await AsGael.Get(permalink)).Is(404);

        for (var i = 0; i < 2; i++)
            await bot.Call("chat.postMessage", new { channel = Channel, text = $"<{Node.Url}{permalink}|Here>" });

        (await AsGael.Get(permalink)).Is(303);
        Assert.Equal(["Figures"], (await AsGael.Get($"/chats/{General}")).Texts(".file bdi"));
        Assert.Equal(0, (await bot.Call("conversations.list", new { types = "im,mpim" })).GetProperty("channels").GetArrayLength());
    }

    [Fact]
    public async Task A_permalink_with_a_blank_label_shares_its_file_and_shows_no_link()
    {
        var permalink = await Complete(new { files = await Upload() });

        await bot.Call("chat.postMessage", new { channel = Channel, text = $"Report <{Node.Url}{permalink}| >" });

        Assert.Equal(["Report", "q3.csv"], (await AsGael.Get($"/chats/{General}/messages")).Texts(".text, .file bdi"));
    }

    [Fact]
    public async Task A_bot_that_writes_back_the_text_that_it_read_doubles_no_attachment()
    {
        var answer = await bot.Call("chat.postMessage", new { channel = Channel, text = "deploy", attachments = new[] { new { title = "card", text = $"by <@{IdOf(Ada)}>" } } });

        for (var i = 0; i < 2; i++)
            answer = await bot.Call("chat.update", new { channel = Channel, ts = answer.GetProperty("ts"), text = $"+{answer.GetProperty("message").GetProperty("text")}" });

        Assert.Equal(["card"], (await AsAda.Get($"/chats/{General}/messages")).Texts(".text strong"));
    }

    [Fact]
    public async Task A_title_survives_an_export()
    {
        await Complete(new { files = await Upload("Figures"), channel_id = Channel });
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var copy = await StartEmptyInstallation();

        await copy.Get<Importer>().Run(Folder["export.zip"]);

        Assert.Equal("q3.csv Figures", await copy.Get<Database>().Find<string>("select name || ' ' || title from files"));
    }

    [Fact]
    public async Task An_update_keeps_whichever_of_text_and_attachments_it_does_not_give()
    {
        static object[] Card(string text) => [new { color = "good", title = "Build", text }];
        var ts = (await bot.Call("chat.postMessage", new { channel = Channel, text = "&gt; one\ntwo", attachments = Card($"by <@{IdOf(Gael)}>") })).GetProperty("ts");
        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false);
        async Task<string> After(object update)
        {
            Assert.Null(await bot.Error("chat.update", update));
            return string.Join('|', (await AsAda.Get($"/chats/{General}/messages")).Texts(".text > p, .text .good p"));
        }

        Assert.Equal("new|Build|by @Erased person", await After(new { channel = Channel, ts, text = "new" }));
        Assert.Equal("new|Build|passed", await After(new { channel = Channel, ts, attachments = Card("passed") }));
        Assert.Equal("newer|Build|passed", await After(new { channel = Channel, ts, text = "newer" }));
        Assert.Equal("bare", await After(new { channel = Channel, ts, text = "bare", attachments = Array.Empty<object>() }));
        Assert.Equal("still bare", await After(new { channel = Channel, ts, text = "still bare" }));
    }

    [Fact]
    public async Task An_ephemeral_message_is_for_one_member_and_is_no_message()
    {
        await bot.Call("chat.postEphemeral", new { channel = Channel, user = IdOf(Gael), text = $"*psst* <@{IdOf(Gael)}> <#{Channel}>" });

        Assert.Equal(["Helper", "psst", "@Gaël", "#general"], (await AsGael.Get($"/chats/{General}/answers")).Texts(".asked :is(header b, strong, a.mention)"));
        Assert.Empty((await AsAda.Get($"/chats/{General}/answers")).Texts(".asked"));
        Assert.Empty(await Stored());
        Assert.Equal("user_not_in_channel", await bot.Error("chat.postEphemeral", new { channel = Channel, user = IdOf(Mei), text = "x" }));
    }

    [Fact]
    public async Task A_scheduled_message_is_sent_unless_the_bot_was_revoked()
    {
        await Schedule("sent");
        await SendScheduled();
        await Schedule("dropped");

        await Get<BotAccounts>().Revoke(Ada.Id, bot.Person.Id);
        await SendScheduled();

        Assert.Equal(["sent"], await Stored());
    }

    [Fact]
    public async Task A_scheduled_message_of_a_bot_that_has_left_leaves_nothing()
    {
        await Schedule("late");
        await Get<Members>().Remove(Ada, General, bot.Person.Id);

        await SendScheduled();

        Assert.Equal(0, await Get<Database>().Find<long>("select (select count(*) from scheduled) + (select count(*) from messages)"));
    }

    [Fact]
    public async Task A_revoked_bots_command_fails_at_once()
    {
        await Get<BotAccounts>().Revoke(Ada.Id, bot.Person.Id);

        await Compose(AsAda, "/echo hello");

        (await AsAda.Get($"/chats/{General}/answers")).Is(200, "did not answer");
    }

    [Fact]
    public async Task A_socket_whose_Host_header_has_no_port_gets_URLs_with_it()
    {
        using var socket = new ClientWebSocket();
        socket.Options.SetRequestHeader("Host", "127.0.0.1");
        await socket.ConnectAsync(new((await bot.Call("apps.connections.open", token: bot.Secrets.AppToken)).GetProperty("url").GetString()), default);
        async Task<string> Next(string field)
        {
            for (var buffer = new byte[65_536]; ;)
            {
                var text = System.Text.Encoding.UTF8.GetString(buffer, 0, (await socket.ReceiveAsync(buffer, default).WaitAsync(TimeSpan.FromSeconds(30))).Count);
                if (System.Text.RegularExpressions.Regex.Match(text, "\"envelope_id\":\"[^\"]+\"") is { Success: true } id)
                    await socket.SendAsync(System.Text.Encoding.UTF8.GetBytes($"{{{id}}}"), WebSocketMessageType.Text, true, CancellationToken.None);
                if (text.Split($"\"{field}\":\"") is [_, var rest, ..])
                    return rest;
            }
        }

        await Compose(AsAda, "/echo hello");
        Assert.StartsWith($"{Node.Url}/slack/answers/", await Next("response_url"));
        await AsAda.Upload(General, "a.txt", [1]);
        Assert.StartsWith($"{Node.Url}/slack/files/", await Next("url_private"));
    }
}
