using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.BrowserTests.Writing;

/// <summary>Commands, polls, sharing and sending later, as two people use them.</summary>
public class HabitTests : BrowserTest
{
    [Fact]
    public async Task A_direct_message_is_completed_sent_and_opened_without_showing_in_the_group()
    {
        var ada = await Open(Ada);
        await ada.Composer.PressSequentiallyAsync("/d");
        await Expect(ada["#suggestions li"]).ToContainTextAsync("Send a direct message");
        await ada.Composer.PressAsync("Enter");
        await ada.Composer.PressSequentiallyAsync("@me");
        await Expect(ada["#suggestions [aria-selected=true]"]).ToContainTextAsync("Mei");
        await ada.Composer.PressSequentiallyAsync("\nmy salary\n");

        await ada.Link("Open").ClickAsync();

        await Expect(ada.Heading).ToHaveTextAsync("Mei");
        await ada.Shows("my salary");
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task An_unknown_command_asks_and_a_known_one_opens_its_page()
    {
        var ada = await Open(Ada);

        await ada.Say("/etc is full");
        await ada.Button("Send anyway").ClickAsync();
        await ada.Shows("/etc is full");

        await ada.Say("/search full");
        await Expect(ada[".results mark"]).ToHaveTextAsync("full");
        Assert.EndsWith("/search?q=full", ada.Page.Url);
    }

    [Fact]
    public async Task A_send_clears_the_preview_and_what_was_said_about_earlier_ones()
    {
        var ada = await Open(Ada);
        await ada.Say("@nobody hello");
        await ada.Shows("@nobody hello");
        await ada.Composer.FillAsync("next");
        await ada.Field("Formatting and more").ClickAsync();
        await ada.Button("Preview").ClickAsync();
        await Expect(ada["#pane .notice:is(.aside, .draft)"]).ToHaveCountAsync(2);

        await ada.Composer.PressAsync("Enter");

        await Expect(ada["#pane .notice:is(.aside, .draft)"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_typed_reaction_joins_the_three_in_the_toolbar()
    {
        await SendMessage("shipped", from: Gael);
        var ada = await Open(Ada);
        await ada.Message("shipped").HoverAsync();
        await ada.Button("React with :heart:").ClickAsync();
        await Expect(ada[".reaction"]).ToHaveCountAsync(1);

        await ada.Say("+:otter:");

        await Expect(ada[".reaction"]).ToHaveTextAsync(["❤️ 1", "🦦 1"]);
        await ada.Message("shipped").HoverAsync();
        await Expect(ada[".recent button"]).ToHaveTextAsync(["👍", "❤️", "🦦"]);
        await Expect(ada.Pending).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_poll_is_live_and_each_voter_sees_only_their_own_choice()
    {
        var (ada, gael) = (await Open(Ada), await Open(Gael));
        await ada.Say("/poll Lunch?");
        await ada["[name=options]"].FillAsync("Soup\nPizza");
        await ada["[name=anonymous]"].CheckAsync();
        await ada.Button("Send poll").ClickAsync();
        await Expect(ada["#dialog"]).ToBeHiddenAsync();

        await gael.Button("Soup 0").ClickAsync();
        await gael.Button("Pizza 0").PressAsync("Enter");
        await Expect(ada[".option b"]).ToHaveTextAsync(["0", "1"]);
        await Expect(gael[".option[aria-pressed=true]"]).ToBeFocusedAsync();
        await Expect(ada[".option[aria-pressed=true]"]).ToHaveCountAsync(0);
        await Expect(gael.Button("Close poll")).ToHaveCountAsync(0);

        await ada.Button("Close poll").ClickAsync();
        await gael.Page.ReloadAsync();
        await Expect(gael[".option:disabled[aria-pressed=true] bdi"]).ToHaveTextAsync("Pizza");
    }

    [Fact]
    public async Task A_shared_message_follows_its_edit_live_and_its_links_open_in_the_page()
    {
        var source = await SendMessage("ship on Friday", await NewChat("Release"));
        var ada = await Open(Ada, $"/chats/{source.ChatId}");
        var gael = await Open(Gael);
        await ada.Act("ship on Friday", "Share");
        await ada["[name=to]"].SelectOptionAsync(new SelectOptionValue { Label = "General" });
        await ada["#dialog textarea"].FillAsync($"{Network.Url}/chats/{source.ChatId}");
        await ada.Page.Mouse.ClickAsync(2, 2);
        await ada["#dialog .primary"].ClickAsync();
        await Expect(ada["#dialog [role=status]"]).ToHaveTextAsync("Shared to General.");

        await Edit(source, "ship on Monday");
        await Expect(gael[".shared-text"]).ToHaveTextAsync("ship on Monday");

        await gael[".text a"].ClickAsync();
        await Expect(gael.Heading).ToHaveTextAsync("Release");
        Assert.Single(gael.Browser.Pages);
    }

    [Fact]
    public async Task A_draft_is_scheduled_and_leaves_its_box_only_then()
    {
        await SendMessage("question", from: Gael);
        var ada = await Open(Ada, options: new() { TimezoneId = "Asia/Tokyo" });
        await ada.Act("question", "Reply");
        await ada.Composer.FillAsync("answer");
        await ada.Field("Formatting and more").ClickAsync();
        await ada.Button("Send later").ClickAsync();
        await ada.Button("Schedule").ClickAsync();
        await Expect(ada["#dialog .refused"]).ToContainTextAsync("Give a date and a time");
        await Expect(ada["#box"]).ToHaveValueAsync("answer");

        await ada.Button("Tomorrow at 9:00").ClickAsync();
        await Expect(ada["#dialog [role=status]"]).ToContainTextAsync("9:00");
        await Expect(ada["#box"]).ToHaveValueAsync("");

        await ada.Link("See what waits").ClickAsync();
        await ada.Button("Send now").ClickAsync();
        await Expect(ada[".saved"]).ToHaveTextAsync("Sent.");
        Assert.Equal("question", (await LastMessage()).Quote.Content);
    }

    [Fact]
    public async Task The_newest_of_many_answers_from_a_bot_is_in_view()
    {
        await (await AddBot()).Start(Node.Url);
        var ada = await Open(Ada);

        foreach (var text in Numbered(1, 5))
        {
            await ada.Say($"/echo {text}");
            await Expect(ada[".asked .text"].Last).ToContainTextAsync(text);
        }

        await Expect(ada[".asked .text"].Last).ToBeInViewportAsync();
    }

    [Fact]
    public async Task On_a_phone_the_first_tap_presses_nothing_and_the_pickers_search_stays_above_the_keyboard()
    {
        await SendMany(30, from: Gael);
        await Get<ReadMarks>().Read(Ada.Id, General, ReadRange.UpTo(await Head()));
        var ada = await Open(Ada, options: Phone);
        var message = await ada.Message("m29").BoundingBoxAsync();

        await ada.Page.Touchscreen.TapAsync(message.X + message.Width - 35, message.Y + 4);
        await Expect(ada.Button("More actions")).ToBeVisibleAsync();
        await Expect(ada[":popover-open"]).ToHaveCountAsync(0);

        await ada.Button("Add a reaction").TapAsync();
        await ada.Page.SetViewportSizeAsync(390, 330);
        await Expect(ada["#picker [type=search]"]).ToBeInViewportAsync(new() { Ratio = 1 });
    }
}
