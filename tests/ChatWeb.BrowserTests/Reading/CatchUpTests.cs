namespace ChatWeb.BrowserTests.Reading;

public class CatchUpTests : BrowserTest
{
    [Fact]
    public async Task Only_what_has_been_on_the_screen_of_a_focused_window_is_read()
    {
        var (far, near) = (await NewChat("Far"), await NewChat("Near"));
        await SendMany(10, far);
        var edited = (await SendMany(30, near))[0];
        var gael = await Open(Gael, "/people", new() { ViewportSize = new() { Width = 1280, Height = 700 } });
        await gael.SetFocused(false);
        await gael.Link("Catch up").ClickAsync();
        await Expect(gael[".run"]).ToHaveCountAsync(2);
        await gael.HasLooked();
        Assert.Equal(30, await Unread(Gael, near));

        await gael.SetFocused(true);
        await Wait.Until(async () => await Unread(Gael, near) < 30);
        await Edit(edited, "refreshed");
        await Expect(gael.Message("refreshed")).ToBeVisibleAsync();
        await gael.HasLooked();
        Assert.InRange(await Unread(Gael, far), 5, 10);
        await gael["#pane .sheet-scroller"].EvaluateAsync("scroller => { scroller.scrollTop = 100000; }");

        await Wait.Until(async () => await Unread(Gael, far) == 0 && await Unread(Gael, near) == 20);
        await Expect(gael[".run article"]).ToHaveCountAsync(20);
    }

    [Fact]
    public async Task Keys_answer_react_mark_skip_and_undo()
    {
        var (second, first) = (await NewChat("Second"), await NewChat("First"));
        await SendMessage("later", second);
        await SendMany(12, first);
        var gael = await Open(Gael, "/");
        var (keys, runs) = (gael.Page.Keyboard, gael[".run"]);
        await Wait.Until(async () => await Unread(Gael, first) < 12);

        await keys.PressAsync("e");
        await Expect(runs.First).ToContainTextAsync("Marked read");
        await Expect(runs.Last).ToBeFocusedAsync();
        Assert.Equal(0, await Unread(Gael, first));
        await Wait.Until(async () => await Unread(Gael, second) == 0);
        await keys.PressAsync("s");
        await Expect(runs.Last).ToContainTextAsync("Left unread");
        await keys.PressAsync("u");
        await Expect(runs.Last).ToContainTextAsync("later");
        await gael.HasLooked();
        Assert.Equal(1, await Unread(Gael, second));

        await keys.PressAsync("a");
        await Expect(gael["#dialog"]).ToContainTextAsync("Ada: later");
        await keys.TypeAsync("tada\n");
        await Expect(runs.Last.Locator(".reaction")).ToHaveAttributeAsync("aria-pressed", "true");
        await keys.PressAsync("r");
        await keys.TypeAsync("see you\n");
        await gael.Shows("later", "see you");
        await Expect(runs.Last.Locator("textarea")).ToHaveValueAsync("");
        await keys.PressAsync("Escape");
        await keys.PressAsync("u");
        await Wait.Until(async () => await Unread(Gael, first) == 12);
        await Expect(runs.First).ToBeFocusedAsync();
    }

    [Fact]
    public async Task What_arrives_moves_nothing_on_the_screen_and_keeps_what_is_typed()
    {
        var other = await NewChat("Other");
        var edited = await SendMessage("below", other);
        await SendMessage("above");
        var gael = await Open(Gael, "/unread");
        var box = gael.Field("Message Other");
        await box.FillAsync("half a thought");
        async Task<float[]> Places() => [(await gael.Message("above").BoundingBoxAsync()).Y, (await box.BoundingBoxAsync()).Y];
        await Wait.Until(async () => await Unread(Gael) == 0);
        var before = await Places();

        await SendMessage("held back");
        await SendMessage("@gael urgent", await NewChat("Third"));

        await gael.Shows("above", "below", "@Gaël urgent");
        await Expect(gael.Button("1 new")).ToBeVisibleAsync();
        Assert.Equal(before, await Places());
        Assert.Equal(1, await Unread(Gael));
        await gael.Button("1 new").ClickAsync();
        await Wait.Until(async () => await Unread(Gael) == 0);
        await Edit(edited, "below!");
        await gael.Shows("above", "held back", "below!", "@Gaël urgent");
        await Expect(box).ToHaveValueAsync("half a thought");
        await gael.SwitchTo("Other");
        await Expect(gael.Composer).ToHaveValueAsync("half a thought");
    }

    [Fact]
    public async Task An_answer_whose_response_is_lost_stays_in_its_box_and_is_stored_once()
    {
        await Reply(await SendMessage("root", from: Gael), "a question");
        var gael = await Open(Gael, "/threads");
        await Wait.Until(async () => await UnreadReplies(Gael) == 0);

        using (Network.Inject(FaultKind.LoseResponse, Send))
        {
            await gael.Say("an answer");
            await Expect(gael["#toast"]).ToContainTextAsync("cannot be reached");
            // Once the fault is lifted, the page may send it again by itself.
            await Expect(gael.Composer).ToHaveValueAsync("an answer");
        }
        await gael.Composer.PressAsync("Enter");

        await Expect(gael.Composer).ToHaveValueAsync("");
        await gael.Shows("a question", "an answer");
        Assert.Equal(["root", "a question", "an answer"], await Stored());
    }

    [Fact]
    public async Task An_answer_that_is_written_offline_is_sent_once_the_connection_is_back()
    {
        await SendMessage("a question");
        var gael = await Open(Gael, "/unread");
        await Wait.Until(async () => await Unread(Gael) == 0);

        using (Network.Inject(FaultKind.Cut))
        {
            await gael.Say("an answer");
            await Expect(gael["#toast"]).ToContainTextAsync("cannot be reached");
            await Expect(gael["html"]).ToHaveAttributeAsync("data-connection", "offline");
        }

        await gael.Shows("a question", "an answer");
        await Expect(gael.Composer).ToHaveValueAsync("");
    }

    [Fact]
    public async Task On_a_slow_line_a_skip_outlasts_the_read_mark_that_is_on_its_way()
    {
        await SendMessage("for later");
        var gael = await Open(Gael, "/people");

        using (var slowMark = Network.Inject(FaultKind.Stall, "POST .*/read"))
        {
            await gael.Link("Catch up").ClickAsync();
            await slowMark.Triggered;
            await gael.Button("Skip").ClickAsync();
            await gael.HasLooked();
        }

        await Expect(gael[".run"]).ToContainTextAsync("Left unread");
        await gael.HasLooked();
        Assert.Equal(1, await Unread(Gael));
    }

    [Fact]
    public async Task What_is_answered_in_one_tab_stays_and_shows_in_the_other()
    {
        await SendMessage("a question");
        var behind = await Open(Gael, "/unread");
        await Wait.Until(async () => await Unread(Gael) == 0);
        var front = await NewTab(behind.Browser, $"/chats/{General}");

        await front.Say("an answer");

        await behind.Shows("a question", "an answer");
    }

    [Fact]
    public async Task A_chat_goes_from_the_page_when_its_reader_leaves_it_and_stays_when_its_writer_does()
    {
        var (left, kept) = (await NewChat("Left"), await NewChat("Kept"));
        await SendMessage("not for you any more", left);
        await SendMessage("last words", kept);
        var gael = await Open(Gael, "/unread");
        await gael.Shows("last words", "not for you any more");

        await Get<Members>().Remove(Ada, kept, Ada.Id);
        await Get<Members>().Remove(Gael, left, Gael.Id);

        await gael.Shows("last words");
    }

    [Theory]
    [InlineData("/", true)]
    [InlineData("/unread", true)]
    [InlineData("/unread", false)]
    public async Task Back_brings_the_same_page_with_what_was_read_and_skipped(string path, bool hasScript)
    {
        var other = await NewChat("Other");
        await SendMessage("for later", other);
        await SendMessage("seen");
        var gael = await Open(Gael, "/people", hasScript ? null : NoScript);
        await gael[$".sidebar a[href$='{path}']"].First.ClickAsync();
        await Wait.Until(async () => await Unread(Gael) == 0);
        await gael.Button("Skip").Last.ClickAsync();
        await Expect(gael[".run"].Last).ToContainTextAsync("Left unread");
        await gael[".run h2 a"].First.ClickAsync();
        await Expect(gael[".run"]).ToHaveCountAsync(0);

        await gael.Page.GoBackAsync();

        await Expect(gael[".run"]).ToContainTextAsync(["seen", "Left unread"]);
        Assert.Equal(1, await Unread(Gael, other));
    }

    [Fact]
    public async Task Without_script_a_reload_keeps_what_the_page_has_read()
    {
        await SendMessage("seen");
        var gael = await Open(Gael, "/unread", NoScript);
        await Wait.Until(async () => await Unread(Gael) == 0);

        await gael.Page.ReloadAsync();

        await gael.Shows("seen");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task On_a_phone_home_is_the_list_and_reads_nothing(bool hasScript)
    {
        await SendMessage("waits");
        var options = Phone;
        options.JavaScriptEnabled = hasScript;
        var gael = await Open(Gael, "/", options);
        await Expect(gael.Row("General")).ToBeVisibleAsync();
        if (hasScript)
            await gael.HasLooked();
        Assert.Equal(1, await Unread(Gael));

        await gael.Link("Catch up").ClickAsync();

        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task A_second_visit_to_the_stored_home_page_turns_into_the_catch_up_page()
    {
        var gael = await Open(Gael, "/");
        await gael.IsReadyForOffline();
        await gael.Page.GotoAsync("about:blank");
        await SendMessage("overnight");

        await gael.Page.GotoAsync(Network.Url);

        await Expect(gael["html"]).ToHaveAttributeAsync("data-shell", "1");
        await gael.Shows("overnight");
        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task Without_script_a_frame_tells_of_a_message_and_leaves_the_box_alone()
    {
        var gael = await Open(Gael, options: NoScript);
        await gael.Composer.PressSequentiallyAsync("half a thought");

        await SendMessage("news");

        var link = gael.Page.FrameLocator("iframe").GetByRole(AriaRole.Link);
        await Expect(link).ToBeInViewportAsync(new() { Timeout = (float)Wait.Timeout.TotalMilliseconds });
        await Expect(gael.Composer).ToHaveValueAsync("half a thought");
        await Expect(gael.Composer).ToBeFocusedAsync();
        await Expect(link).ToHaveAttributeAsync("target", "_blank");
        await gael.Composer.ClearAsync();
        await Expect(link).ToHaveAttributeAsync("target", "_top");
        await link.ClickAsync();
        await gael.Shows("news");
    }
}
