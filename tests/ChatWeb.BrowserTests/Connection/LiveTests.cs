namespace ChatWeb.BrowserTests.Connection;

public class LiveTests() : BrowserTest("--Live:Poll=00:00:00.3")
{
    [Fact]
    public async Task Two_people_chat_and_Shift_Enter_breaks_the_line()
    {
        var (ada, gael) = (await Open(Ada), await Open(Gael));

        await ada.Composer.PressSequentiallyAsync("one");
        await Expect(gael[".typing"]).ToContainTextAsync("Ada");
        await ada.Composer.PressAsync("Shift+Enter");
        await ada.Composer.PressSequentiallyAsync("two");
        await ada.Composer.PressAsync("Enter");
        await Expect(gael["#announcer"]).ToContainTextAsync("Ada: one");
        await gael.Say("**three**");

        await ada.Shows("one two", "three");
        await gael.Shows("one two", "three");
        await Expect(gael[".typing"]).ToBeEmptyAsync();
        Assert.Equal(["one\ntwo", "**three**"], await Stored());
    }

    [Fact]
    public async Task A_full_page_makes_no_second_request_for_its_messages()
    {
        await SendMany(120);

        var ada = await Open(Ada);
        await SendMessage("live");

        await ada.Shows([.. Numbered(71, 50), "live"]);
        Assert.Equal(0, Network.Count("/messages"));
    }

    [Fact]
    public async Task Five_hundred_messages_sent_during_a_cut_arrive_once_and_in_order_without_a_reload()
    {
        var gael = await Open(Gael);
        using (Network.Inject(FaultKind.Cut))
            await SendMany(500);

        await gael.Shows(Numbered(1, 500));
        Assert.Equal(1, Network.Count($"GET /chats/{General}$"));
    }

    [Fact]
    public async Task Polling_runs_only_while_the_stream_is_cut()
    {
        var gael = await Open(Gael);
        await StaysWithoutPolls(gael, "before");

        using (Network.Inject(FaultKind.Cut, Stream))
        {
            await Wait.Until(() => Network.Count(Poll) >= 3);
            await SendMessage("polled");
            await gael.Shows("before", "polled");
            await Expect(gael["#connection"]).ToHaveTextAsync("Reconnecting…");
        }
        await Expect(gael["#connection"]).ToBeEmptyAsync();

        await StaysWithoutPolls(gael, "after");
    }

    [Fact]
    public async Task A_502_on_the_first_connect_is_retried()
    {
        var fault = Network.Inject(FaultKind.BadGateway, $"{Stream}|{Poll}");
        var gael = await NewTab(await NewBrowser(Gael));
        await Wait.Until(() => Network.Count(Stream) >= 2);
        await SendMessage("meanwhile");
        fault.Dispose();

        await gael.Shows("meanwhile");
        await Wait.Until(() => Get<Live.StreamConnections>().Count == 1);
    }

    [Fact]
    public async Task A_message_in_another_chat_moves_it_to_the_top_and_raises_its_count()
    {
        var other = await NewChat("Other");
        await SendMessage("here");
        var gael = await Open(Gael);
        await Expect(gael.ChatTitles).ToHaveTextAsync(["General", "Other"]);

        await SendMany(2, other);

        await Expect(gael.ChatTitles).ToHaveTextAsync(["Other", "General"]);
        await Expect(gael.Row("Other").Locator(".count")).ToHaveTextAsync("2");
        await Expect(gael.Row("Other")).ToContainTextAsync("Ada: m2");
        await gael.Shows("here");
    }

    [Fact]
    public async Task A_rename_and_an_archiving_show_live_and_keep_the_draft()
    {
        var gael = await Open(Gael);
        await gael.Composer.FillAsync("half a thought");

        await Get<GroupSettings>().Rename(Ada, General, "Lobby");
        await Expect(gael.Page).ToHaveTitleAsync("Lobby · ChatWeb");
        await Get<GroupSettings>().SetArchived(Ada, General, true);
        await Expect(gael.Composer).ToBeHiddenAsync();
        await Get<GroupSettings>().SetArchived(Ada, General, false);

        await Expect(gael.Composer).ToBeVisibleAsync();
        await Expect(gael.Composer).ToHaveValueAsync("half a thought");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Ten_tabs_all_load_and_all_get_a_message()
    {
        var browser = await NewBrowser(Gael);
        var tabs = new List<Tab>();
        for (var i = 0; i < 10; i++)
            tabs.Add(await NewTab(browser));

        await tabs[0].Say("from the first tab");

        foreach (var tab in tabs)
            await tab.Shows("from the first tab");
        await Wait.Until(() => Get<Live.StreamConnections>().Count is > 0 and <= 4);
    }

    [Fact]
    public async Task A_tab_opened_in_the_background_holds_no_stream_and_counts_unread_messages_in_its_title()
    {
        var browser = await NewBrowser(Gael);
        await browser.AddInitScriptAsync("Object.defineProperty(document, 'hidden', { value: true, configurable: true })");
        var gael = await NewTab(browser);

        await SendMany(2);

        await Expect(gael.Page).ToHaveTitleAsync("(2) General · ChatWeb");
        Assert.Equal(0, Network.Count(Stream));
        Assert.Equal(2, await Unread(Gael));

        await gael.SetHidden(false);
        await gael.Shows("m1", "m2");
        await Expect(gael.Page).ToHaveTitleAsync("General · ChatWeb");
    }

    /// <summary>Waits on the page's own clock for several poll intervals, since the claim is that nothing happens.</summary>
    private async Task StaysWithoutPolls(Tab tab, string text)
    {
        await SendMessage(text);
        await Expect(tab.Message(text)).ToBeVisibleAsync();
        var polls = Network.Count(Poll);
        await tab.Page.EvaluateAsync("() => new Promise((resolve) => setTimeout(resolve, 1200))");
        Assert.Equal(polls, Network.Count(Poll));
    }
}
