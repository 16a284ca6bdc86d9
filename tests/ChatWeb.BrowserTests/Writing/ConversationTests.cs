using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.BrowserTests.Writing;

public class ConversationTests : BrowserTest
{
    [Fact]
    public async Task Up_arrow_edits_the_last_message_and_a_deletion_shows_to_others()
    {
        await SendMessage("*frist*");
        var (ada, gael) = (await Open(Ada), await Open(Gael));

        await ada.Composer.PressAsync("ArrowUp");
        await Expect(ada.Composer).ToHaveValueAsync("*frist*");
        await ada.Say("first");
        await gael.Shows("first");
        await Expect(gael[".edited"]).ToBeVisibleAsync();
        await gael.Message("first").HoverAsync();
        await gael.Button("More actions").ClickAsync();
        await Expect(gael.Button("Mark as unread")).ToBeVisibleAsync();
        await Expect(gael.Button("Delete")).ToHaveCountAsync(0);

        await ada.Act("first", "Delete");
        await gael.Shows("This message was deleted.");
    }

    [Fact]
    public async Task A_reaction_shows_at_once_names_who_reacted_and_rolls_back_when_refused()
    {
        await SendMessage("news");
        var (ada, gael) = (await Open(Ada), await Open(Gael));
        using (Network.Inject(FaultKind.Stall, "/reactions"))
        {
            await gael.Act("news", "Add a reaction");
            await gael.Button("🎉").ClickAsync();
            await Expect(gael[".reaction"]).ToHaveTextAsync("🎉 1");
        }
        await Expect(ada[".reaction"]).ToHaveAttributeAsync("title", "Gaël");

        using (Network.Inject(FaultKind.Stall))
        {
            await ada[".reaction"].ClickAsync();
            await Expect(ada[".reaction"]).ToHaveTextAsync("🎉 2");
            await Get<GroupSettings>().SetArchived(Gael, General, true);
        }

        await Expect(ada["#toast"]).ToContainTextAsync("archived");
        await Expect(ada[".reaction"]).ToHaveTextAsync("🎉 1");
    }

    [Fact]
    public async Task A_reply_quotes_its_parent_and_the_thread_shows_only_its_own_messages_live()
    {
        await SendMessage("question");
        await SendMessage("unrelated");
        var (ada, gael) = (await Open(Ada), await Open(Gael));

        await gael.Act("question", "Reply");
        await gael.Say("answer");
        await Expect(ada.Message("answer").Locator(".quote")).ToHaveTextAsync("Ada question");
        await ada[".replies"].ClickAsync();
        await Expect(ada.Replies).ToHaveTextAsync(["question", "answer"]);
        await gael.Say("also unrelated");
        await gael.Shows("question", "unrelated", "answer", "also unrelated");
        await ada.SayInThread("thanks");
        await Expect(ada.Replies).ToHaveTextAsync(["question", "answer", "thanks"]);
        await Get<PersonRenamer>().Rename(Gael.Id, "G. M.");

        await Expect(ada["#panel .author"]).ToHaveTextAsync(["Ada", "G. M.", "Ada"]);
        await Expect(gael[".replies b"]).ToHaveTextAsync("2 replies");
    }

    [Fact]
    public async Task A_mention_completes_without_accents_and_reaches_the_person()
    {
        var (ada, gael) = (await Open(Ada), await Open(Gael, "/"));

        await ada.Composer.PressSequentiallyAsync("hi @GAË");
        await Expect(ada["#suggestions li"]).ToHaveTextAsync(["Gaël @gael"]);
        await ada.Composer.PressAsync("Enter");
        await Expect(ada.Composer).ToHaveValueAsync("hi @gael ");
        await ada.Composer.PressAsync("Enter");

        await Expect(gael.Row("General").Locator(".mentioned")).ToBeVisibleAsync();
        await gael.Link("Mentions").ClickAsync();
        await gael[".results a"].ClickAsync();
        await gael.Shows("hi @Gaël");
        await Expect(gael[".message"]).Not.ToHaveCSSAsync(
            "box-shadow", await ada[".message"].EvaluateAsync<string>("message => getComputedStyle(message).boxShadow"));
    }

    [Fact]
    public async Task Marking_as_unread_holds_and_agrees_across_devices()
    {
        await SendMany(3);
        // The phone goes first, since it starts on the catch-up page only while something is unread.
        var (phone, laptop) = (await Open(Gael, "/", Phone), await Open(Gael));
        await Wait.Until(async () => await Unread(Gael) == 0);

        await laptop.Act("m2", "Mark as unread");

        await Expect(phone.Row("General").Locator(".count")).ToHaveTextAsync("2");
        await SendMessage("m4");
        await Expect(laptop[".divider.new + .message .text"]).ToHaveTextAsync("m2");
        await Expect(phone.Page).ToHaveTitleAsync("(3) Catch up · ChatWeb");
        await Get<ReadMarks>().SetMuted(Gael.Id, General, true);
        await Expect(phone.Page).ToHaveTitleAsync("Catch up · ChatWeb");
    }

    [Fact]
    public async Task A_direct_chat_shows_presence_and_seen()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await SendMessage("hello?", direct);
        var ada = await Open(Ada, $"/chats/{direct}");
        await Expect(ada[".heading .online"]).ToBeHiddenAsync();

        var gael = await Open(Gael, "/");
        await Expect(ada[".heading .online"]).ToBeVisibleAsync();
        await Expect(ada[".seen"]).ToHaveCountAsync(0);
        await gael.SwitchTo("Ada");

        await Expect(ada[".seen"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Days_and_times_follow_the_readers_zone_and_runs_are_grouped()
    {
        var messages = await SendMany(3);
        foreach (var (message, time) in messages.Zip(["2024-03-09T20:59:00Z", "2024-03-09T21:01:00Z", "2024-03-09T21:02:00Z"]))
        {
            await Get<Database>().Run(
                "update messages set created = @created where id = @Id", new { message.Id, created = Stamp.Parse(time, "") });
        }

        var browser = await NewBrowser(Ada, new() { TimezoneId = "Europe/Istanbul", Locale = "en-GB" });
        await browser.Clock.SetFixedTimeAsync("2024-03-10T09:00:00Z");

        var ada = await NewTab(browser);

        await Expect(ada[".day, .message time"]).ToHaveTextAsync(["Yesterday", "23:59", "Today", "00:01", "00:02"]);
        await Expect(ada[".follows .text"]).ToHaveTextAsync(["m3"]);
    }

    [Theory]
    [InlineData("2024-01-01T09:00:00Z", "31 Dec")]
    [InlineData("2024-12-01T09:00:00Z", "Dec 2023")]
    public async Task The_list_gives_the_day_of_a_recent_message_even_across_New_Year(string now, string shown)
    {
        await SendMessage("See you next year");
        await Get<Database>().Run("update messages set created = @created", new { created = Stamp.Parse("2023-12-31T09:00:00Z", "") });
        var browser = await NewBrowser(Ada, new() { TimezoneId = "UTC", Locale = "en-GB" });
        await browser.Clock.SetFixedTimeAsync(now);

        var ada = await NewTab(browser, "/saved");

        await Expect(ada[$".row[data-chat='{General}'] time"]).ToHaveTextAsync(shown);
    }

    [Fact]
    public async Task Each_message_has_its_own_direction_and_a_long_link_wraps()
    {
        var url = "https://example.com/" + string.Concat(Enumerable.Repeat("a_long_path_", 24)) + "end";
        await SendMessage("میں نے pull request کھول دی ہے");
        await SendMessage(url);

        var ada = await Open(Ada, options: new() { ViewportSize = new() { Width = 390, Height = 800 } });

        await Expect(ada.Messages.First).ToHaveCSSAsync("direction", "rtl");
        await Expect(ada.Messages.Last).ToHaveCSSAsync("direction", "ltr");
        await Expect(ada[".text a"]).ToHaveAttributeAsync("href", url);
        await Expect(ada[".text a"]).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task A_messages_actions_are_reached_by_keyboard()
    {
        await SendMessage("target");
        var gael = await Open(Gael);

        await gael.Composer.PressAsync("Shift+Tab");
        foreach (var key in new[] { "Tab", "Enter", "+", "1", "Enter" })
            await gael.Page.Keyboard.PressAsync(key);

        await Expect(gael[".reaction[title]"]).ToHaveTextAsync("👍 1");
        await Expect(gael[".message :focus"]).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_direct_chat_says_so_for_as_long_as_its_other_person_is_deactivated()
    {
        var ada = await Open(Ada, $"/chats/{await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael])}");

        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: true);

        await Expect(ada[".absent"]).ToHaveTextAsync("Gaël is deactivated and cannot read this chat.");
        await Expect(ada.Row("Gaël")).ToContainTextAsync("Deactivated");
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: false);
        await Expect(ada["body"]).Not.ToContainTextAsync("deactivated", new() { IgnoreCase = true });
    }
}
