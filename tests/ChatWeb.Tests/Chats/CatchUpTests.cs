using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Tests.Chats;

public class CatchUpTests : SiteTest
{
    [Fact]
    public async Task Mentions_come_first_then_direct_chats_and_then_the_rest_by_activity()
    {
        var root = await SendMessage("root", from: Gael);
        await Reply(root, "in a thread for @gael");
        await SendMessage("@gael look", await NewChat("Named"));
        await SendMessage("psst", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await SendMessage("older", await NewChat("Older"));
        await SendMessage("newer");

        var page = await AsGael.Get("/unread");

        Assert.Equal(["Named", "Thread in General", "Ada", "General", "Older"], page.Texts(".run h2"));
        Assert.Equal(["@Gaël look", "in a thread for @Gaël", "psst", "newer", "older"], page.Messages);
    }

    [Fact]
    public async Task Home_is_the_catch_up_page_only_while_something_that_is_not_muted_waits()
    {
        await Get<ReadMarks>().SetMuted(Gael.Id, General, muted: true);
        await SendMessage("noise");
        Assert.Equal(["Pick a chat"], (await AsGael.Get("/")).Texts("main h1"));
        var empty = (await AsGael.Get("/unread")).Is(200, "all caught up");
        Assert.Equal(["noise"], (await AsGael.Get(empty.Attribute(".runs-end a", "href"))).Messages);

        await SendMessage("@gael even here");

        Assert.Equal(["noise", "@Gaël even here"], (await AsGael.Get("/")).Messages);
    }

    [Fact]
    public async Task A_long_run_is_cut_to_its_start_and_keeps_its_mentions()
    {
        await SendMany(25);
        await SendMessage("@gael late");
        await SendMany(5, first: 26);

        var page = (await AsGael.Get("/unread")).Is(200, "20 more");

        Assert.Equal([.. Numbered(1, 10), "@Gaël late"], page.Messages);
        await LoadPictures(page);
        Assert.Equal(20, (await Row(Gael)).Unread);
        Assert.Equal(Numbered(11, 10), (await AsGael.Get("/unread")).Messages);
    }

    [Fact]
    public async Task A_mention_that_an_edit_adds_shows_by_itself_and_can_be_cleared()
    {
        var messages = await SendMany(3);
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));
        await Edit(messages[0], "now @gael");

        var page = await AsGael.Get("/unread");
        await LoadPictures(page);

        Assert.Equal(["now @Gaël"], page.Texts(".text p"));
        Assert.False((await Row(Gael)).IsUnread);
        await Press(page, "Skip");
        Assert.True((await Row(Gael)).Mentioned);
    }

    [Fact]
    public async Task Paging_shows_each_chat_once_whether_it_was_read_or_not()
    {
        var names = Numbered(1, 23);
        foreach (var name in names)
            await SendMessage(name, await NewChat(name));

        List<TestResponse> pages = [await AsGael.Get("/unread")];
        await LoadPictures(pages[0]);
        while (pages[^1].Attribute(".runs-end .primary", "href") is { } next)
            pages.Add(await AsGael.Get(next));

        Assert.Equal([10, 10, 3], pages.Select(page => page.Messages.Length));
        Assert.Equal(names.Reverse(), pages.SelectMany(page => page.Messages));
        pages[^1].Is(200, "Go round again");
    }

    [Theory]
    [InlineData("Chat")]
    [InlineData("Thread")]
    [InlineData("Both")]
    public async Task Undo_makes_unread_exactly_what_was(string place)
    {
        var placement = Enum.Parse<Placement>(place);
        var root = await SendMessage("root", from: Gael);
        var (thread, said) = (placement == Placement.Chat ? (MessageId?)null : root.Id, new List<Message>());
        foreach (var text in Numbered(1, 14))
            said.Add((await Get<MessageSender>().Send(new(General, Ada.Id, text, ReplyTo: thread, Placement: placement))).Message);
        await AsGael.Post($"/chats/{General}/read?from={said[2].Created}&through={said[3].Created}&thread={thread}");
        async Task<(int, int)> Counts() => ((await Row(Gael)).Unread, await UnreadReplies(Gael));
        var (before, page) = (await Counts(), await AsGael.Get(thread is null ? "/unread" : "/threads"));
        Assert.Equal(["m1", "m2", .. Numbered(5, 8)], page.Messages);

        page = (await Press(page, "Mark read")).Is(200, "Marked read");
        Assert.Equal((0, 0), await Counts());
        await LoadPictures(page = await Press(page, "Undo"));

        Assert.Equal(before, await Counts());
        Assert.Equal(["m1", "m2", .. Numbered(5, 8)], page.Messages);
    }

    [Fact]
    public async Task Mark_read_leaves_what_came_after_the_page_was_made()
    {
        await SendMessage("shown");
        var page = await AsGael.Get("/unread");
        await SendMessage("unseen");

        page = await Press(page, "Mark read");

        Assert.Equal(1, (await Row(Gael)).Unread);
        Assert.Equal(["unseen"], (await Press(page, "1 new")).Messages);
    }

    [Fact]
    public async Task Without_script_an_answer_comes_back_to_the_same_page_though_all_of_it_is_read()
    {
        await SendMessage("second", await NewChat("Other"));
        await SendMessage("first");
        var page = await AsGael.Get("/unread");
        await LoadPictures(page);

        page = await Press(page, "Send", ("content", "my answer"));

        Assert.Equal(["first", "my answer", "second"], page.Messages);
        Assert.Empty((await AsGael.Get("/unread")).Messages);
    }

    [Fact]
    public async Task An_answer_leaves_unread_what_was_cut_off()
    {
        await SendMany(16);

        (await Press(await AsGael.Get("/unread"), "Send", ("content", "my answer"))).Is(200, "6 more");

        Assert.Equal(6, (await Row(Gael)).Unread);
    }

    [Theory]
    [InlineData("Mozilla/5.0")]
    [InlineData("w3m/0.5.3")]
    public async Task Without_script_home_reads_nothing(string browser)
    {
        await SendMessage("waits");

        var page = await AsGael.Get("/", ("User-Agent", browser), ("Accept", "text/html"));
        await LoadPictures(page);

        Assert.Equal(["waits"], page.Messages);
        Assert.Equal(1, (await Row(Gael)).Unread);
    }

    [Fact]
    public async Task A_full_page_tells_of_a_mention_that_has_no_room_on_it()
    {
        foreach (var name in Numbered(1, 11))
            await SendMessage(name, await NewChat(name));
        var page = await AsGael.Get("/unread");
        Assert.Empty(page.Texts(".runs-addressed a"));

        await SendMessage("@gael urgent");
        page = (await Press(page, "Skip")).Is(200, "1 more mentions you");

        Assert.Equal(["@Gaël urgent", "m1"], (await AsGael.Get(page.Attribute(".runs-addressed a", "href"))).Messages);
    }

    [Fact]
    public async Task A_link_shows_nothing_of_other_chats_and_a_damaged_one_says_so()
    {
        var secret = await SendMessage("secret", await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Board", []));
        await Reply(secret, "secret reply");

        var page = await AsGael.Get($"/unread?shown={secret.ChatId}_1___0_&shown={General}-{secret.Id}_1__{secret.Created}_0_");

        Assert.DoesNotContain("secret", page.Is(200).Text);
        foreach (var damaged in new[] { "x", "1_0___0_", "1_5_3-4__0_", "1_5_6__0_", "1_1___9_", "1_1___4294967296_", "1_99999999999999999999___0_" })
            (await AsGael.Get($"/unread?shown={damaged}")).Is(400, "damaged");
    }

    [Fact]
    public async Task A_closed_chat_takes_no_answer()
    {
        await SendMessage("last words");
        await Get<GroupSettings>().SetArchived(Ada, General, on: true);

        Assert.Equal(["last words"], (await AsGael.Get("/unread")).Texts(".run :is(.text, textarea)"));
    }

    [Fact]
    public async Task The_Threads_page_says_that_a_first_message_is_deleted_and_drops_a_thread_without_replies()
    {
        var (headless, emptied) = (await SendMessage("one", from: Gael), await SendMessage("two", from: Gael));
        await Reply(headless, "stays");
        await Delete(await Reply(emptied, "goes"));
        await Delete(headless);

        var page = await AsGael.Get("/threads");
        await LoadPictures(page);

        Assert.Equal([Message.Tombstone.English, "stays"], page.Texts(".root > :last-child, .run .text, .results li"));
        Assert.Equal([Message.Tombstone.English], (await AsGael.Get("/threads")).Texts(".results a > span[dir]"));
    }

    [Fact]
    public async Task The_Mentions_page_has_teams_and_keywords_and_shows_which_are_unread()
    {
        await Get<Core.Teams.TeamEditor>().Replace(Ada, "oncall", [Gael]);
        await Get<NotificationPreferences>().SetLevelAndKeywords(Gael.Id, NotificationLevel.Mentions, ["disk full"]);
        var team = await SendMessage("@oncall hello");
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(team.Created));
        await SendMessage("full of disk");
        var hit = await SendMessage("the disk full alarm");

        await Wait.Until(async () => (await Row(Gael)).HasKeyword);
        var page = await AsGael.Get("/mentions");

        Assert.Equal(["disk full", "@oncall"], page.Texts(".results mark"));
        Assert.Equal(["the disk full alarm"], page.Texts(".results .unread a > span[dir]"));
        Assert.Single(page.Texts(".row.keyword"));
        await Edit(hit, "never mind");
        await Wait.Until(async () => !(await Row(Gael)).HasKeyword);
        Assert.Single((await AsGael.Get("/mentions")).Texts(".results li"));
    }

    /// <summary>As a browser without script does, which reads the page.</summary>
    private async Task LoadPictures(TestResponse page)
    {
        foreach (var source in page.Html.QuerySelectorAll(".run img[src*='/read?']"))
            (await AsGael.Get(source.GetAttribute("src"))).Is(204);
    }

    /// <summary>Presses the first button of that name, and follows the redirect.</summary>
    private async Task<TestResponse> Press(TestResponse page, string name, params (string, object)[] typed)
    {
        var form = page.Html.QuerySelectorAll(".run button").First(button => button.TextContent.Trim() == name).Closest("form");
        var fields = form.QuerySelectorAll("input").Select(input => (input.GetAttribute("name"), (object)input.GetAttribute("value")));
        return await AsGael.Get((await AsGael.Post(form.GetAttribute("action"), [.. fields, .. typed])).Is(303).Header("Location"));
    }
}
