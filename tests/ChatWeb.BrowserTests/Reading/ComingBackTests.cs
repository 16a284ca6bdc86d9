using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Reading;

/// <summary>Whenever more has arrived than fits, the view rests at the first unread message, and the rest stay unread.</summary>
public class ComingBackTests : BrowserTest
{
    private Tab gael;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await NewChat("Other");
        await SendMany(30, from: Gael, first: 1001);
        gael = await Open(Gael);
        await gael.HasStored(">m1030</p>");
        await gael.IsLive();
    }

    [Theory]
    [InlineData("click", 40)]
    [InlineData("click", 260)]
    [InlineData("hover and click", 150)]
    [InlineData("Ctrl+K", 40)]
    [InlineData("page load", 40)]
    public async Task A_chat_that_was_left_opens_from_its_copy_at_the_first_unread(string way, int count)
    {
        await gael.SwitchTo("Other");
        await gael.IsReadyForOffline();
        await SendMany(count);
        await Expect(gael.Row("General")).ToContainTextAsync($"m{count}");

        if (way == "hover and click")
        {
            await gael.Row("General").HoverAsync();
            await gael.HasStored(">m1</p>");
        }
        await (way switch
        {
            "Ctrl+K" => gael.Find("General"),
            "page load" => gael.Page.GotoAsync($"{Network.Url}/chats/{General}"),
            _ => gael.Row("General").DispatchEventAsync("click"),
        });

        await RestsAtTheFirstOf(count);
    }

    [Fact]
    public async Task A_hidden_tab_comes_back_at_the_first_unread()
    {
        await gael.SetHidden(true);
        await SendMany(40);

        await gael.SetHidden(false);

        await RestsAtTheFirstOf(40);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task What_arrives_while_the_line_is_cut_starts_at_its_first(bool isReset)
    {
        using (Network.Inject(FaultKind.Cut))
        {
            await SendMany(80);
            if (isReset)
                await Get<PersonRenamer>().Rename(Ada.Id, "Countess");
        }

        await RestsAtTheFirstOf(80);
    }

    [Fact]
    public async Task A_few_that_arrive_while_the_line_is_cut_get_the_line_too()
    {
        using (Network.Inject(FaultKind.Cut))
            await SendMany(2);

        await Expect(gael[".new + .message .text"]).ToHaveTextAsync("m1");
    }

    [Fact]
    public async Task A_window_without_the_focus_stops_at_the_first_unread_and_reads_nothing()
    {
        await gael.SetFocused(false);
        foreach (var text in Numbered(1, 40))
            await SendMessage(text);

        await Expect(gael.Messages.Last).ToHaveTextAsync("m40");
        await gael.HasLooked();
        Assert.Equal(40, await Unread(Gael));
        await gael.SetFocused(true);

        await RestsAtTheFirstOf(40);
    }

    [Fact]
    public async Task A_window_without_the_focus_moves_on_once_all_is_read_elsewhere()
    {
        await gael.SetFocused(false);
        await SendMany(40);
        await Expect(gael.Button("Jump to latest")).ToBeVisibleAsync();

        await Get<ChatListPreferences>().ReadAll(Gael.Id);

        await Expect(gael.Message("m40")).ToBeInViewportAsync();
        await Expect(gael[".new"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task What_arrives_behind_a_dialog_is_read_once_that_closes()
    {
        await gael.Page.Keyboard.PressAsync("Control+k");
        await SendMessage("behind");
        await Expect(gael.Messages.Last).ToHaveTextAsync("behind");
        await gael.HasLooked();
        Assert.Equal(0, Network.Count("/read"));

        await gael.Page.Keyboard.PressAsync("Escape");

        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task Someone_who_watches_is_taken_along_and_gets_no_line()
    {
        // What comes while the page is still opening was not watched, and may have a line.
        await SendMessage("first");
        await gael.IsLive();
        await Wait.Until(async () => await Unread(Gael) == 0);

        foreach (var text in Numbered(1, 30))
        {
            await SendMessage(text);
            await Expect(gael.Message(text)).ToBeInViewportAsync();
        }

        await Wait.Until(async () => await Unread(Gael) == 0);
        await Expect(gael[".new + .message"].Filter(new() { HasNotText = "first" })).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData("scroll")]
    [InlineData("jump")]
    [InlineData("write")]
    [InlineData("menu")]
    public async Task Passing_the_rest_on_purpose_reads_it(string way)
    {
        await ComesBackTo(80);

        if (way == "menu")
            await gael.Button("More in this chat").ClickAsync();
        await (way switch
        {
            "scroll" => gael.ScrollToEnd(),
            "jump" => gael.Button("Jump to latest").ClickAsync(),
            "write" => gael.Say("an answer"),
            _ => gael.Button("Mark as read").ClickAsync(),
        });

        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task The_keyboard_goes_from_the_box_to_the_last_message_on_the_screen_and_passes_none()
    {
        await ComesBackTo(80);

        await gael.Composer.FocusAsync();
        await Wait.Until(async () =>
        {
            await gael.Page.Keyboard.PressAsync("Shift+Tab");
            return await gael[".scroller :focus"].CountAsync() > 0;
        });

        await gael.HasLooked();
        await Expect(gael[".scroller :focus"]).ToBeInViewportAsync();
        await RestsAtTheFirstOf(80);
    }

    [Fact]
    public async Task The_newer_of_two_mentions_leaves_the_earlier_unread_and_a_button_leads_back_to_it()
    {
        await gael.Link("Mentions").ClickAsync();
        await Expect(gael.Heading).ToHaveTextAsync("Mentions");
        await SendMessage("first for @gael");
        await SendMany(58);
        await SendMessage("second for @gael");

        await gael[".results a"].Filter(new() { HasText = "second" }).ClickAsync();

        await Wait.Until(async () => await Unread(Gael) < 60);
        await Expect(gael[".linked"]).ToBeInViewportAsync(new() { Ratio = 0.9f });
        Assert.InRange(await Unread(Gael), 35, 50);
        await Expect(gael.Row("General").Locator(".mentioned")).ToBeVisibleAsync();
        await gael.Button("Earlier unread").ClickAsync();
        await Expect(gael.Message("first for @Gaël")).ToBeInViewportAsync();
        await Expect(gael.Row("General").Locator(".mentioned")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_thread_reads_the_long_replies_that_show_and_the_others_stay_new()
    {
        var root = await SendMessage("root", from: Gael);
        foreach (var text in Numbered(1, 12))
            await Reply(root, text + string.Concat(Enumerable.Repeat("\nmore", 4)));
        await Expect(gael[".replies .badge"]).ToBeVisibleAsync();

        await gael.Link("New replies in a thread").ClickAsync();

        await Expect(gael["#panel .new"]).ToBeInViewportAsync();
        await Wait.Until(async () => await NewReplies() < 12);
        Assert.InRange(await NewReplies(), 7, 9);
        await gael["#panel .jump"].ClickAsync();
        await Expect(gael["#pane .replies .badge"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_mention_in_a_thread_counts_in_the_title_until_it_is_seen()
    {
        await Reply(await SendMessage("root", from: Gael), "for @gael");

        await Expect(gael.Page).ToHaveTitleAsync("(1) General · ChatWeb");
        await Expect(gael.Row("General").Locator(".mentioned")).ToBeVisibleAsync();
        await gael[".replies"].ClickAsync();

        await Expect(gael.Page).ToHaveTitleAsync("General · ChatWeb");
    }

    [Fact]
    public async Task An_archived_chat_with_unread_messages_shows_among_the_unread()
    {
        var old = await NewChat("Old");
        await SendMany(3, old);
        await Get<GroupSettings>().SetArchived(Ada, old, on: true);
        await Expect(gael.Row("Old")).ToContainTextAsync("Archived");

        await gael.Field("Unread").CheckAsync();
        await gael.SwitchTo("Old");

        await Expect(gael.Page).ToHaveTitleAsync("Old · ChatWeb");
    }

    private Task<int> NewReplies() => UnreadReplies(Gael);

    // A burst can be stored in several batches, and someone who watched would rightly have read the first.
    private async Task ComesBackTo(int count)
    {
        await gael.SetFocused(false);
        await SendMany(count);
        await Expect(gael.Messages.Last).ToHaveTextAsync($"m{count}");
        await gael.SetFocused(true);
        await RestsAtTheFirstOf(count);
    }

    private async Task RestsAtTheFirstOf(int count)
    {
        await Expect(gael[".new + .message .text"]).ToHaveTextAsync("m1");
        await Expect(gael[".new"]).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Gael) < count);
        await gael.HasLooked();
        Assert.InRange(await Unread(Gael), count - 22, count - 10);
    }
}
