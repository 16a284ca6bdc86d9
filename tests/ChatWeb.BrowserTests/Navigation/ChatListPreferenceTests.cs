namespace ChatWeb.BrowserTests.Navigation;

public class ChatListPreferenceTests : BrowserTest
{
    [Fact]
    public async Task The_list_keeps_favourites_on_top_filters_folds_the_archived_and_marks_drafts()
    {
        var (old, direct) = (await NewChat("Old"), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await Get<GroupSettings>().SetArchived(Ada, old, on: true);
        var ada = await Open(Ada);
        var shown = ada["nav .title:visible"];

        await ada.Button("More in this chat").ClickAsync();
        await ada.Button("Add to favourites").ClickAsync();
        await SendMessage("news", await NewChat("Busy"), Gael);
        await Expect(shown).ToHaveTextAsync(["General", "Busy", "Gaël"]);
        await ada[".shelf summary"].ClickAsync();
        await Expect(shown).ToHaveTextAsync(["General", "Busy", "Gaël", "Old"]);
        await ada.Composer.FillAsync("unfinished");
        await ada.SwitchTo("Gaël");
        await Expect(ada[".drafted .title"]).ToHaveTextAsync("General");
        await ada.Button("More in this chat").ClickAsync();
        await ada.Button("Hide until a message").ClickAsync();
        await ada.Field("Unread").CheckAsync();
        await Expect(shown).ToHaveTextAsync(["Busy"]);
        await ada.Field("Direct").CheckAsync();
        await Expect(shown).ToHaveCountAsync(0);
        await SendMessage("back", direct, Gael);
        await Expect(shown).ToHaveTextAsync(["Gaël"]);

        await ada.Button("More").ClickAsync();
        await ada.Button("Mark all read").ClickAsync();
        await Expect(ada[".unread"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Keys_move_to_the_next_unread_chat_and_a_question_mark_lists_them_except_in_a_box()
    {
        foreach (var (name, writer) in new[] { ("Far", Gael), ("Read", Ada), ("Near", Gael) })
            await SendMessage("hello", await NewChat(name), writer);
        await SendMessage("top");
        var ada = await Open(Ada);

        foreach (var (keys, heading) in new[] { ("Alt+Shift+ArrowDown", "Near"), ("Alt+Shift+ArrowDown", "Far"), ("Alt+ArrowUp", "Read") })
        {
            await ada.Page.Keyboard.PressAsync(keys);
            await Expect(ada.Heading).ToHaveTextAsync(heading);
        }
        await ada.Composer.PressAsync("?");
        await Expect(ada.Composer).ToHaveValueAsync("?");
        await ada[".scroller"].PressAsync("?");
        await Expect(ada["#dialog"]).ToContainTextAsync("next unread chat");
    }

    [Fact]
    public async Task A_message_is_pinned_saved_and_reminded_of_from_its_menu()
    {
        await SendMessage("keep me");
        var (ada, gael) = (await Open(Ada), await Open(Gael, $"/chats/{General}/pins"));

        await ada.Act("keep me", "Pin");
        await Expect(gael["#panel .results"]).ToContainTextAsync("keep me");
        await ada.Act("keep me", "Save for later");
        await Expect(ada["#toast"]).ToHaveTextAsync("Saved for later.");
        await ada.Act("keep me", "Remove from saved");
        await ada.Act("keep me", "Remind me");
        await ada.Button("In 1 hour").ClickAsync();
        await Expect(ada["#dialog"]).ToContainTextAsync("You will be reminded");
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Link("Saved").ClickAsync();
        await Get<Database>().Run("update saved set remind_at = saved");

        await Expect(ada[".kept .count"]).ToHaveTextAsync("Due", new() { Timeout = (float)Wait.Timeout.TotalMilliseconds });
        await ada.Button("Done").ClickAsync();
        await Expect(ada[".kept, .reminders"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Far_back_the_day_stays_in_view_and_leads_to_another_date()
    {
        foreach (var day in new[] { 1, 2, 3 })
        {
            await Node.StopClockAt(new(2090, 3, day, 12, 0, 0, TimeSpan.Zero));
            await SendMany(60, first: day * 100);
        }
        var ada = await Open(Ada, options: new() { TimezoneId = "UTC" });
        var day3 = ada[".current-day a"].Filter(new() { HasText = "March 3" });

        await Expect(day3).ToBeInViewportAsync();
        await day3.ClickAsync();
        await ada.Field("Date").FillAsync("2090-03-02");
        await ada.Button("Jump").ClickAsync();

        await Expect(ada[".linked .text"]).ToHaveTextAsync("m200");
        await Expect(ada[".linked"]).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Colours_and_the_Enter_key_follow_a_persons_choice_at_once_and_after_a_load()
    {
        var ada = await Open(Ada, "/settings/profile");

        await ada["[name=theme]"].SelectOptionAsync("Dark");
        await ada["[name=enterSends]"].SelectOptionAsync("false");
        await ada.Button("Apply").ClickAsync();
        await Expect(ada["html"]).ToHaveCSSAsync("color-scheme", "dark");
        await ada.SwitchTo("General");
        await ada.Composer.PressSequentiallyAsync("one\ntwo");
        await ada.Composer.PressAsync("Control+Enter");

        await ada.Shows("one\ntwo");
        await ada.Page.ReloadAsync();
        await Expect(ada["body"]).ToHaveCSSAsync("background-color", "rgb(23, 25, 30)");
    }
}
