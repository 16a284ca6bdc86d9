namespace ChatWeb.BrowserTests.Navigation;

public class SwitchingTests : BrowserTest
{
    private ChatId other;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        other = await NewChat("Other");
        await SendMessage("in general");
        await SendMessage("in other", other);
    }

    [Fact]
    public async Task Switching_swaps_only_the_pane_and_keeps_the_address_title_and_history_right()
    {
        var ada = await Open(Ada);
        await ada[".sidebar"].EvaluateAsync("sidebar => { sidebar.id = 'untouched'; }");

        await ada.SwitchTo("Other");
        await Expect(ada.Page).ToHaveURLAsync($"{Network.Url}/chats/{other}");
        await Expect(ada.Page).ToHaveTitleAsync("Other · ChatWeb");
        await ada.Page.GoBackAsync();
        await ada.Shows("in general");
        await Expect(ada.Page).ToHaveTitleAsync("General · ChatWeb");
        await ada.Page.GoForwardAsync();

        await ada.Shows("in other");
        await Expect(ada["#untouched [aria-current=page]"]).ToContainTextAsync("Other");
    }

    [Fact]
    public async Task A_chat_seen_before_opens_while_the_network_is_stalled_and_then_catches_up()
    {
        var ada = await Open(Ada);
        await ada.SwitchTo("Other");

        using (Network.Inject(FaultKind.Stall))
        {
            await SendMessage("newer");
            await ada.SwitchTo("General");
            await ada.Shows("in general");
        }

        await ada.Shows("in general", "newer");
        Assert.Equal(1, Network.Count($"GET /chats/{General}$"));
    }

    [Fact]
    public async Task A_chat_that_is_left_just_as_its_heading_changes_comes_back_with_the_new_one()
    {
        var ada = await Open(Ada, $"/chats/{other}");
        await ada.SwitchTo("General");
        await ada.IsLive();
        using (var heading = Network.InjectOnce(FaultKind.HoldResponse, $"GET /chats/{General}$"))
        {
            await Get<GroupSettings>().SetTopic(Gael, General, "New topic");
            await heading.Triggered;
            await ada.Storage();
            await ada.SwitchTo("Other");
        }

        await ada.SwitchTo("General");

        await Expect(ada[".heading .topic"]).ToHaveTextAsync("New topic");
    }

    [Fact]
    public async Task A_change_of_heading_that_a_jump_to_the_latest_skips_over_still_shows()
    {
        var ada = await Open(Ada, $"/chats/{General}/messages/{(await SendMany(120))[0].Id}");
        using var noChanges = Network.Inject(FaultKind.Cut, $"{Stream}|{Poll}");
        await Get<GroupSettings>().SetTopic(Gael, General, "New topic");

        await ada.Button("Jump to latest").ClickAsync();

        await Expect(ada[".heading .topic"]).ToHaveTextAsync("New topic");
    }

    [Fact]
    public async Task A_slow_answer_for_an_earlier_click_never_replaces_the_later_chat()
    {
        var third = await NewChat("Third");
        var ada = await Open(Ada);
        var slow = Network.InjectOnce(FaultKind.HoldResponse, $"GET /chats/{other}$");
        var ended = ada.RequestEnds($"/chats/{other}");

        await ada.Row("Other").ClickAsync();
        await slow.Triggered;
        await ada.Shows("in general");
        await ada.SwitchTo("Third");
        slow.Dispose();
        await ended;
        await ada.Say("meant for the third");

        await ada.Shows("meant for the third");
        Assert.Equal(["meant for the third"], await Stored(third));
    }

    [Fact]
    public async Task Hovering_prefetches_a_chat_once_and_leaves_it_unread()
    {
        var gael = await Open(Gael);

        await gael.Row("Other").HoverAsync();
        await gael.HasStored("in other</p>");
        Assert.Equal(1, await Unread(Gael, other));

        using var stall = Network.Inject(FaultKind.Stall);
        await gael.SwitchTo("Other");
        Assert.Equal(1, Network.Count($"GET /chats/{other}$"));
    }

    [Fact]
    public async Task A_click_joins_the_prefetch_that_is_in_flight()
    {
        var ada = await Open(Ada);
        using (var slow = Network.InjectOnce(FaultKind.HoldResponse, $"GET /chats/{other}$"))
        {
            await ada.Row("Other").FocusAsync();
            await slow.Triggered;
            await ada.Row("Other").ClickAsync();
            await ada.Storage();
        }

        await ada.Shows("in other");
        Assert.Equal(1, Network.Count($"GET /chats/{other}$"));
    }

    [Fact]
    public async Task A_pane_that_fails_offers_a_retry_and_leaves_the_list_alone()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.BadGateway, $"GET /chats/{other}$"))
        {
            await ada.Row("Other").ClickAsync();
            await Expect(ada[".failed"]).ToContainTextAsync("502");
            await Expect(ada.ChatTitles).ToHaveTextAsync(["Other", "General"]);
        }

        await ada.Button("Try again").ClickAsync();

        await ada.Shows("in other");
    }

    [Fact]
    public async Task Ctrl_K_finds_a_chat_whatever_the_accents()
    {
        await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        var ada = await Open(Ada);

        await ada.Page.Keyboard.PressAsync("Control+k");
        await ada.Page.Keyboard.TypeAsync("gael");
        await ada.Page.Keyboard.PressAsync("Enter");

        await Expect(ada.Heading).ToHaveTextAsync("Gaël");
        await Expect(ada.Composer).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_phone_shows_one_pane_and_keeps_the_composer_in_view_when_the_keyboard_takes_room()
    {
        var ada = await Open(Ada, "/", new() { ViewportSize = new() { Width = 390, Height = 800 }, IsMobile = true, HasTouch = true });

        await ada.Row("Other").TapAsync();
        await Expect(ada["nav"]).ToBeHiddenAsync();
        await ada.Page.SetViewportSizeAsync(390, 420);

        await Expect(ada.Composer).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(ada.Message("in other")).ToBeInViewportAsync();
        await ada.Link("Back to chats").TapAsync();
        await Expect(ada["nav"]).ToBeVisibleAsync();
    }
}
