using ChatWeb.Core.Inbox;
using static ChatWeb.Harness.Localization.Translations;

namespace ChatWeb.BrowserTests.Accounts;

public class LanguageTests : BrowserTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Choosing_a_language_changes_the_whole_page(bool hasScript)
    {
        var ada = await Open(Ada, "/settings/profile", new() { JavaScriptEnabled = hasScript });

        await ada["[name=language]"].SelectOptionAsync(new SelectOptionValue { Label = "Deutsch" });
        await ada.Button("Change language").ClickAsync();

        await Expect(ada["#language"]).ToContainTextAsync(In("de", "Saved."));
        await Expect(ada["#language"]).ToBeInViewportAsync();
        await Expect(ada.Row("General")).ToContainTextAsync(In("de", "No messages"));
    }

    [Fact]
    public async Task On_a_slow_line_the_old_page_does_not_reload_over_the_answer()
    {
        var ada = await Open(Ada, "/settings/profile");
        await ada["[name=language]"].SelectOptionAsync("de");

        using (var slow = Network.InjectOnce(FaultKind.HoldResponse, "POST .*handler=language"))
        {
            var asked = Network.Count("GET /inbox");
            await ada.Button("Change language").EvaluateAsync("button => { setTimeout(() => button.click()); }");
            await slow.Triggered;
            await Wait.Until(() => Network.Count("GET /inbox") > asked);
        }

        await Expect(ada["#language"]).ToContainTextAsync(In("de", "Saved."));
    }

    [Fact]
    public async Task A_change_on_another_device_reaches_every_tab_and_the_stored_copies_and_keeps_the_draft()
    {
        await Delete(await SendMessage("gone"));
        var ada = await Open(Ada);
        var second = await NewTab(ada.Browser, "/saved");
        await second.IsLive();
        await ada.IsReadyForOffline();
        await ada.HasStored(Message.Tombstone.English);
        await ada.Composer.FillAsync("half a thought");

        await Node.ChooseLanguage(Ada, "ja");

        foreach (var tab in new[] { ada, second })
            await Expect(tab["html"]).ToHaveAttributeAsync("lang", "ja");
        await ada.HasStored(In("ja", Message.Tombstone));
        await ada.HasNotStored(Message.Tombstone.English);
        await ada.IsReadyForOffline();
        using var offline = Network.Inject(FaultKind.Cut);
        await ada.Page.ReloadAsync();
        await Expect(ada[".deleted"]).ToContainTextAsync(In("ja", Message.Tombstone));
        await Expect(ada.Composer).ToHaveValueAsync("half a thought");
    }

    [Fact]
    public async Task A_file_that_waits_to_be_sent_outlasts_a_change_of_language()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.Cut, Send))
        {
            await ada["[type=file]"].SetInputFilesAsync(new FilePayload { Name = "plan.pdf", MimeType = "application/pdf", Buffer = [1] });
            await ada.Say("Here is the plan");
            await Expect(ada.Pending).ToContainTextAsync("Waiting");

            await Node.ChooseLanguage(Ada, "fr");
            await Expect(ada["html"]).ToHaveAttributeAsync("lang", "fr");
        }

        await Expect(ada.Message("Here is the plan")).ToContainTextAsync("plan.pdf");
    }

    [Fact]
    public async Task A_Japanese_browser_has_its_days_and_its_unread_line_in_Japanese()
    {
        await Get<Database>().Run("update chats set head = 0");
        await Node.StopClockAt(new(2020, 3, 23, 12, 0, 0, TimeSpan.Zero));
        await SendMessage("old", from: Gael);
        await Node.StopClockAt(DateTimeOffset.UtcNow);
        await SendMessage("new");

        var gael = await Open(Gael, options: new() { Locale = "ja-JP", TimezoneId = "UTC" });

        foreach (var words in new[] { "2020年3月23日", In("ja", "Today"), In("ja", "New messages") })
            await Expect(gael[$"#pane .window :is(:text('{words}'), [data-label*='{words}'])"].First).ToBeAttachedAsync();
    }

    [Fact]
    public async Task Times_follow_the_chosen_language_and_not_the_browser()
    {
        await Node.StopClockAt(new(2030, 3, 23, 15, 41, 0, TimeSpan.Zero));
        await SendMessage("hello");
        await Node.ChooseLanguage(Ada, "de");

        var ada = await Open(Ada, options: new() { Locale = "en-US", TimezoneId = "UTC" });

        await Expect(ada["article time"]).ToHaveTextAsync("15:41");
    }

    [Fact]
    public async Task A_row_that_arrives_takes_its_place_in_the_order_of_the_language()
    {
        await Get<ChatListLayouts>().SetLook(Ada.Id, isByName: true, isCompact: false);
        await NewChat("王");
        var ada = await Open(Ada, options: new() { Locale = "zh-CN" });

        await NewChat("阿");

        await Expect(ada.ChatTitles).ToHaveTextAsync(["阿", "王", "General"]);
        Assert.Equal(["阿", "王", "General"], (await AsAda.Get("/inbox", ("Accept-Language", "zh-CN"))).Texts(".title"));
    }

    [Fact]
    public async Task Arabic_mirrors_the_columns_and_the_icons_and_leaves_code_left_to_right()
    {
        var message = await SendMessage("مرحبا\n```\nls -l\n```");
        var ada = await Open(Ada, $"/chats/{General}/threads/{message.Id}", new() { Locale = "ar" });
        await ada["#pane article"].HoverAsync();

        var edges = await Task.WhenAll(new[] { "#panel", "#pane", ".sidebar" }.Select(async part => (await ada[part].BoundingBoxAsync()).X));

        Assert.Equal(edges.Order(), edges);
        await Expect(ada[".toolbar svg:has([href$=reply])"]).ToHaveCSSAsync("scale", "-1 1");
        await Expect(ada["#pane pre"]).ToHaveCSSAsync("direction", "ltr");
    }

    [Fact]
    public async Task The_box_goes_the_way_of_most_of_its_words()
    {
        var ada = await Open(Ada);

        await ada.Composer.FillAsync("@gael هل يمكنك مراجعة PR اليوم؟");

        await Expect(ada.Composer).ToHaveCSSAsync("direction", "rtl");
    }

    [Theory]
    [InlineData(":猫", "猫")]
    [InlineData("：ねこ", "ネコ")]
    public async Task Japanese_typing_completes_an_emoji_and_names_it(string typed, string name)
    {
        var ada = await Open(Ada, options: new() { Locale = "ja" });

        await ada.Composer.FillAsync(typed);

        await Expect(ada["#suggestions"]).ToContainTextAsync(name);
    }

    [Fact]
    public async Task In_Arabic_the_left_arrow_goes_on_to_the_next_picture()
    {
        await AsAda.Upload(General, [("first.png", Samples.Png()), ("second.png", Samples.Png())]);
        var ada = await Open(Ada, options: new() { Locale = "ar" });
        await ada[".picture"].First.ClickAsync();
        await Expect(ada["#dialog h2"]).ToHaveTextAsync("first.png");

        await ada.Page.Keyboard.PressAsync("ArrowLeft");

        await Expect(ada["#dialog h2"]).ToHaveTextAsync("second.png");
        await Expect(ada["#dialog .ArrowRight svg"]).ToHaveCSSAsync("scale", "-1 1");
    }
}
