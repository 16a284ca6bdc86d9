namespace ChatWeb.BrowserTests.Navigation;

/// <summary>Every link and form swaps a part of one page, which stays.</summary>
public class OnePageTests : BrowserTest
{
    [Theory]
    [InlineData("")]
    [InlineData("/chat")]
    public async Task A_tour_of_the_site_and_back_loads_no_page_and_keeps_the_address_title_focus_and_draft_right(string prefix)
    {
        await SendMessage("hello @ada", from: Gael);
        var site = (await StartNode($"--PathBase={prefix}")).Url;
        var ada = await NewTab(await NewBrowser(Ada), $"{site}/chats/{General}");
        await ada.Composer.FillAsync("a draft");
        var loads = 0;
        ada.Page.Request += (_, request) => loads += request.IsNavigationRequest ? 1 : 0;
        (string Link, string Path, string Title)[] tour =
        [
            ("Search this chat", $"/search?chat={General}", "Search"),
            ("Mentions", "/mentions", "Mentions"),
            ("Threads", "/threads", "Threads"),
            ("Saved", "/saved", "Saved"),
            ("New chat", "/chats/new", "New chat"),
            ("Ada Settings", "/settings", "Settings"),
            ("Admin", "/admin/status", "Admin"),
            ("ChatWeb", "/", null),
        ];

        async Task IsAt(string path, string title)
        {
            await Expect(ada.Page).ToHaveURLAsync(site + path);
            await Expect(ada.Heading).ToHaveTextAsync(title ?? "Pick a chat");
            await Expect(ada.Page).ToHaveTitleAsync(new System.Text.RegularExpressions.Regex($@"^(\(1\) )?{title}( · )?ChatWeb$"));
            await Expect(ada["#pane:focus-within"]).ToBeVisibleAsync();
        }

        foreach (var (link, path, title) in tour)
        {
            await ada.Link(link).ClickAsync();
            await IsAt(path, title);
        }
        foreach (var (_, path, title) in tour[..^1].Reverse())
        {
            await ada.Page.GoBackAsync();
            await IsAt(path, title);
        }
        await ada.Page.GoBackAsync();
        await IsAt($"/chats/{General}", "General");
        await Expect(ada.Composer).ToHaveValueAsync("a draft");
        await ada.Page.GoForwardAsync();
        await IsAt(tour[0].Path, tour[0].Title);

        Assert.Equal(0, loads);
    }

    [Fact]
    public async Task Leaving_a_chat_ends_at_home_though_the_page_hears_first_that_the_chat_is_gone()
    {
        await SendMessage("stored here");
        var gael = await Open(Gael);
        await gael.HasStored("data-message-id");
        await gael.Link("Chat details").ClickAsync();

        using (Network.Inject(FaultKind.HoldResponse, "handler=leave"))
        {
            await gael.Page.RunAndWaitForResponseAsync(
                () => gael.Confirm("Leave"), answer => answer.Status == 404 && answer.Url.Contains("/details"));
            await Wait.Until(async () => !(await gael.Storage()).Contains("data-message-id"));
        }

        await Expect(gael.Heading).ToHaveTextAsync("Pick a chat");
    }

    [Fact]
    public async Task Starting_joining_and_leaving_a_chat_load_no_page()
    {
        var mei = await Open(Mei, "/chats/browse");
        await mei[".sidebar"].EvaluateAsync("sidebar => { sidebar.id = 'untouched'; }");

        await mei.Button("Join General").ClickAsync();
        await Expect(mei.Page).ToHaveURLAsync($"{Network.Url}/chats/{General}");
        await mei.Link("Chat details").ClickAsync();
        await mei.Confirm("Leave");
        await Expect(mei.Heading).ToHaveTextAsync("Pick a chat");
        await Expect(mei["#panel"]).ToBeHiddenAsync();
        await mei.Link("New chat").ClickAsync();
        await mei.Page.GetByLabel("@gael").CheckAsync();
        await mei.Button("Start chat").ClickAsync();
        await Expect(mei.Heading).ToHaveTextAsync("Gaël");
        await mei.Say("hello");

        await mei.Shows("hello");
        await Expect(mei["#untouched nav .title"]).ToHaveTextAsync(["Gaël"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_chat_list_keeps_its_scroll(bool onPhone)
    {
        foreach (var name in Numbered(1, 30))
            await NewChat(name);
        var ada = await Open(Ada, "/", onPhone ? Phone : null);

        await ada.SwitchTo("General");
        await (onPhone ? ada.Link("Back to chats") : ada.Link("Mentions")).ClickAsync();

        await Expect(ada[".chat"]).ToHaveCountAsync(0);
        await Expect(ada.Row("General")).ToBeInViewportAsync();
        await Expect(ada.Row("m30")).Not.ToBeInViewportAsync();
        await Expect(ada[onPhone ? ".sidebar" : "#pane"]).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Search_shows_results_as_one_types_and_back_returns_to_them()
    {
        await SendMessage("pineapple");
        await SendMessage("pinecone");
        var ada = await Open(Ada, "/");
        await ada.Link("Search").ClickAsync();
        await Expect(ada.Field("Words")).ToBeFocusedAsync();

        await ada.Page.Keyboard.TypeAsync("pine");
        await Expect(ada[".results span[dir]"]).ToHaveTextAsync(["pinecone", "pineapple"]);
        await ada.Page.Keyboard.TypeAsync("a");
        await Expect(ada[".results span[dir]"]).ToHaveTextAsync(["pineapple"]);
        await ada[".results a"].ClickAsync();
        await Expect(ada[".linked"]).ToContainTextAsync("pineapple");
        await ada.Page.GoBackAsync();

        await Expect(ada.Field("Words")).ToHaveValueAsync("pinea");
        await Expect(ada[".results span[dir]"]).ToHaveTextAsync(["pineapple"]);
    }

    [Fact]
    public async Task A_form_says_in_place_what_became_of_it_and_leaves_the_others_as_typed()
    {
        var ada = await Open(Ada, "/settings");
        await ada.Field("Token name").FillAsync("half typed");

        await ada.Field("Your name").FillAsync("Countess");
        await ada.Button("Change name").ClickAsync();
        await Expect(ada["#profile [role=status]"]).ToHaveTextAsync("Name changed.");
        await Expect(ada[".me bdi"]).ToHaveTextAsync("Countess");
        foreach (var (current, role, notice) in
            new[] { ("wrong", "alert", "Your current password is wrong."), (Node.Password, "status", "Password changed.") })
        {
            await ada.Field("Current password").FillAsync(current);
            await ada.Field("New password").FillAsync("another password");
            await ada.Button("Change password").ClickAsync();
            await Expect(ada[$"#password [role={role}]"]).ToBeFocusedAsync();
            await Expect(ada["#password .notice"]).ToHaveTextAsync(notice);
        }
        await SendMessage("still live", from: Gael);

        await Expect(ada.Row("General")).ToContainTextAsync("still live");
        await Expect(ada.Field("Token name")).ToHaveValueAsync("half typed");
        await Expect(ada.Page).ToHaveURLAsync($"{Network.Url}/settings");
    }

    [Fact]
    public async Task A_slow_request_shows_that_it_is_working_and_a_form_that_fails_keeps_its_text()
    {
        var ada = await Open(Ada);
        using (Network.Inject(FaultKind.HoldResponse, "/settings"))
        {
            await ada.Link("Ada Settings").ClickAsync();
            await Expect(ada["#progress"]).ToBeVisibleAsync();
        }
        await ada.Field("Your name").FillAsync("Countess");
        await Expect(ada["#progress"]).ToBeHiddenAsync();

        using var down = Network.Inject(FaultKind.BadGateway, "POST /settings");
        await ada.Button("Change name").ClickAsync();

        await Expect(ada["#toast"]).ToContainTextAsync("502");
        await Expect(ada.Field("Your name")).ToHaveValueAsync("Countess");
    }
}
