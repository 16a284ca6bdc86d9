namespace ChatWeb.BrowserTests.Writing;

public class BotTests : BrowserTest
{
    [Fact]
    public async Task A_command_is_offered_and_its_answer_stays_for_its_asker_until_it_is_dismissed()
    {
        await using var bot = await (await AddBot()).Start();
        await NewChat("Other");
        var (ada, gael) = (await Open(Ada), await Open(Gael));

        await ada.Composer.PressSequentiallyAsync("/ec");
        await Expect(ada["#suggestions li"]).ToHaveTextAsync(["/echo"]);
        await ada.Composer.PressAsync("Enter");
        await ada.Composer.PressSequentiallyAsync("hello");
        await ada.Composer.PressAsync("Enter");
        await ada.Say("/usr/bin is no command");

        await Expect(ada[".asked .text"]).ToHaveTextAsync(["ada in general: hello"]);
        await gael.Shows("/usr/bin is no command");
        await Expect(gael[".asked"]).ToHaveCountAsync(0);
        await Expect(ada.Pending).ToHaveCountAsync(0);
        await ada.SwitchTo("Other");
        await Expect(ada[".asked"]).ToHaveCountAsync(0);
        await ada.SwitchTo("General");
        await ada[".asked"].GetByRole(AriaRole.Button).ClickAsync();
        await Expect(ada[".asked"]).ToHaveCountAsync(0);
        await ada.Say("/later");
        await Expect(ada[".asked .text"]).ToHaveTextAsync(["second", "third"]);
        await Expect(ada.Composer).ToBeFocusedAsync();

        await ada.Say("/hang");
        await Expect(ada[".asked"].Last).ToContainTextAsync("Waiting for Helper");
        await Get<Database>().Run("update command_runs set state = 'Failed' where command = '/hang'");
        await Expect(ada[".asked"].Last).ToContainTextAsync("Helper did not answer");
    }

    [Fact]
    public async Task An_ephemeral_message_from_another_node_shows_live_and_on_coming_back_to_the_chat()
    {
        var bot = await TestBot.Add(await StartNode(), username: "quiet");
        await bot.Join(General);
        await NewChat("Other");
        Task Tell(string text) => bot.Call("chat.postEphemeral", new { channel = "#general", user = "@ada", text });
        var (ada, gael) = (await Open(Ada), await Open(Gael));

        await Tell("first");
        await Expect(ada[".asked .text"]).ToHaveTextAsync(["first"]);
        await Tell("second");
        await Expect(ada[".asked .text"]).ToHaveTextAsync(["first", "second"]);
        await ada.SwitchTo("Other");
        await Tell("third");
        await ada.SwitchTo("General");

        await Expect(ada[".asked .text"]).ToHaveTextAsync(["first", "second", "third"]);
        await Expect(gael[".asked"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_command_works_without_script()
    {
        await using var bot = await (await AddBot()).Start();
        var ada = await Open(Ada, options: NoScript);

        await ada.Composer.FillAsync("/echo plain");
        await ada.Button("Send").ClickAsync();

        await Expect(ada[".asked .text"]).ToHaveTextAsync(["ada in general: plain"]);
    }

    [Theory]
    [MemberData(nameof(Inspector.Views), MemberType = typeof(Inspector))]
    [Trait("Category", "Slow")]
    public async Task An_admin_adds_a_bot_and_uploads_an_export_on_pages_that_pass_axe(ColorScheme scheme, int width, string language)
    {
        await using var bot = await (await AddBot()).Start();
        var ada = await Open(Ada, "/admin/bots", Inspector.Screen(scheme, width, language));
        var inspector = new Inspector(ada, Network.Url, scheme, Node)
        {
            Typed = "Says what is live, slack.zip, Only for, in general: is staging up? me to pay at 3pm",
        };

        await ada.Field("Username").FillAsync("deploy");
        await ada.Button("Add bot").ClickAsync();
        await inspector.Check("bots", ".secret");
        await ada["main a:text-is('Helper')"].ClickAsync();
        await ada.Field("Command").FillAsync("/status");
        await ada.Field("What it does").FillAsync("Says what is live");
        await ada.Button("Add command").ClickAsync();
        await inspector.Check("bot", ".saved");

        Directory.CreateDirectory(Folder["slack/random"]);
        await File.WriteAllTextAsync(Folder["slack/channels.json"], """[{"id": "C1", "name": "random", "pins": [{"id": "9"}]}]""");
        await File.WriteAllTextAsync(Folder["slack/random/2020-01-01.json"], """[{"user": "U1", "ts": "1", "text": "hello"}]""");
        await System.IO.Compression.ZipFile.CreateFromDirectoryAsync(Folder["slack"], Folder["slack.zip"]);
        await ada.Page.GotoAsync($"{Network.Url}/admin/import");
        await Get<Database>().InTransaction(async holding =>
        {
            await holding.Run("lock table import_sources");
            await ada.Field("Export").SetInputFilesAsync(Folder["slack.zip"]);
            await ada.Button("Upload").ClickAsync();
            await inspector.Check("importing", "#importing progress");
        });
        await inspector.Check("imported", ".report");

        await Get<MessageSender>().Send(new(General, Gael.Id, "# Plan\n- [x] done\n- [ ] open", Format: TextFormat.Gfm));
        await bot.Call("chat.postEphemeral", new { channel = "general", user = "@ada", text = "Only for <@U00000001>" });
        await bot.Call("chat.postMessage", new
        {
            channel = "general",
            attachments = new[] { "good", "warning", "danger", "#439fe0" }.Select(
                color => new { color, title = "Build 412", text = $"It is {color}." }),
        });
        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}");
        await ada.Composer.FillAsync("/echo is staging up?");
        await ada.Button("Send").ClickAsync();
        await inspector.Check("answer", ".asked .text");
        await ada.Composer.PressSequentiallyAsync("/");
        await inspector.Check("commands", "#suggestions li");

        inspector.FoundNothing();
    }
}
