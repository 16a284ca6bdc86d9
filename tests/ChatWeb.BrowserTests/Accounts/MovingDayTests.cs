using ChatWeb.Core.Merging;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.BrowserTests.Accounts;

public class MovingDayTests() : BrowserTest("--PathBase=/chat")
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_admin_pastes_a_list_and_downloads_the_links_and_an_imported_person_gets_in(bool hasScript)
    {
        await Get<Members>().Add(Ada, General, [await Node.AddUnclaimed("ines")]);
        var ada = await Open(Ada, "/chat/admin/people", new() { JavaScriptEnabled = hasScript });

        await ada.Link("Add people").ClickAsync();
        await ada["textarea.user-list"].FillAsync("username\temail\nines\tines@team.example\n\tkim@team.example\n\tbroken");
        await ada.Button("Check the list").ClickAsync();
        await Expect(ada["#Bad"]).ToContainTextAsync("Row 4");
        await ada.Button("Import 2 people").ClickAsync();
        await ada.Link("Go on to their links").ClickAsync();
        await ada.Link("Download links").ClickAsync();
        var file = await ada.Page.RunAndWaitForDownloadAsync(() => ada.Button("Download their links").ClickAsync());

        var ines = await NewTab(await NewBrowser(null), (await File.ReadAllLinesAsync(await file.PathAsync()))[1].Split(',')[3]);
        await ines.Field("Password").FillAsync(Node.Password);
        await ines.Button("Set password").ClickAsync();
        await Expect(ines.ChatTitles).ToHaveTextAsync(["General"]);
        await ada.Link("Back to people").ClickAsync();
        await Expect(ada["#rollout"]).ToContainTextAsync("4 of 5 are in");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_admin_deactivates_the_people_that_they_ticked_and_script_keeps_ticks_across_filters(bool hasScript)
    {
        var ada = await Open(Ada, "/chat/admin/people", new() { JavaScriptEnabled = hasScript });
        await Expect(ada.Button("Continue")).ToBeHiddenAsync();

        await ada.Field("Select Gaël").CheckAsync();
        await ada.Field("Filter people").FillAsync("mei");
        await ada.Field("Filter people").PressAsync("Enter");
        await Expect(ada.Field("Select Ada")).ToHaveCountAsync(0);
        await ada.Field("Select Mei").CheckAsync();
        await ada.Field("What to do with them").SelectOptionAsync("Deactivate");
        await ada.Button("Continue").ClickAsync();
        await Expect(ada["#selected li bdi"]).ToHaveTextAsync(hasScript ? ["Gaël", "Mei"] : ["Mei"]);
        await ada["#selected button.primary"].ClickAsync();

        await Expect(ada["#selected [role=status]"]).ToContainTextAsync("Done for");
        (await AsMei.Get("/")).Is(302);
    }

    [Fact]
    public async Task On_a_slow_line_a_list_that_is_imported_twice_adds_its_person_once()
    {
        var ada = await Open(Ada, "/chat/admin/people/import");
        await ada["textarea.user-list"].FillAsync("kim@team.example");
        await ada.Button("Check the list").ClickAsync();
        var secondTab = await NewTab(ada.Browser, "/chat/admin/people/import");
        await secondTab["textarea.user-list"].FillAsync("kim@team.example");
        await secondTab.Button("Check the list").ClickAsync();

        Task first;
        using (var slowAnswer = Network.InjectOnce(FaultKind.HoldResponse, "POST .*handler=import"))
        {
            first = ada.Button("Import 1 person").ClickAsync();
            await slowAnswer.Triggered;
            await Wait.Until(async () => (await Get<AccountList>().All()).Exists(account => account.Username == "kim"));
            await secondTab.Button("Import 1 person").ClickAsync();
            await Expect(secondTab["#plan summary"]).ToHaveTextAsync("1 row changes nothing");
        }

        await first;
        await Expect(ada["#plan summary"]).ToHaveTextAsync("1 person was added");
        Assert.Single(await Get<AccountList>().All(), account => account.Email == "kim@team.example");
    }

    [Fact]
    public async Task On_a_slow_line_ticks_outlast_the_list_that_is_on_its_way()
    {
        var ada = await Open(Ada, "/chat/admin/people");
        // The script that keeps them loads after the page.
        await ada.Page.EvaluateAsync("async () => void await import(document.scripts[0].src.replace('app.js', 'tools.js'))");
        await ada.Field("Select Ada").CheckAsync();

        using (var slowList = Network.Inject(FaultKind.HoldResponse, "GET .*q=mei"))
        {
            await ada.Field("Filter people").FillAsync("mei");
            await slowList.Triggered;
            await ada.Field("Select Ada").UncheckAsync();
            await ada.Field("Select Gaël").CheckAsync();
            await ada.Field("Select Mei").CheckAsync();
        }

        await Expect(ada["#selection .tick"]).ToHaveTextAsync("Select all 1");
        await Expect(ada[".accounts li:has(> :checked) > span > bdi"]).ToHaveTextAsync(["Gaël", "Mei"]);
    }

    [Fact]
    public async Task A_partner_sees_two_direct_chats_become_one_live_and_after_a_gap()
    {
        var chats = new List<ChatId>();
        foreach (var person in new[] { Gael, Mei })
        {
            chats.Add(await Get<ChatCreator>().GetOrCreateDirect(Ada, [person]));
            await SendMessage($"from {person.Username}", chats[^1], person);
        }
        var (watching, away) = (await Open(Ada, $"/chat/chats/{chats[1]}"), await Open(Ada, $"/chat/chats/{chats[1]}"));
        await away.Shows("from mei");
        await away.SwitchTo("General");
        await watching.Composer.FillAsync("half a thought");

        await Get<AccountMerger>().Merge(by: null, Gael.Id, Mei.Id);

        await watching.Shows("from gael", "from mei");
        await Expect(watching.ChatTitles).ToHaveTextAsync(["Mei", "General"]);
        await Expect(watching.Composer).ToHaveValueAsync("half a thought");
        await away.SwitchTo("Mei");
        await away.Shows("from gael", "from mei");
    }

    [Fact]
    public async Task A_partner_who_is_writing_in_the_chat_that_goes_is_led_to_the_other_with_their_draft()
    {
        var going = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await SendMessage("from mei", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Mei]), Mei);
        var ada = await Open(Ada, $"/chat/chats/{going}");
        await ada.Composer.FillAsync("half a thought");

        await Get<AccountMerger>().Merge(by: null, Gael.Id, Mei.Id);

        await Expect(ada["#pane [role=alert]"]).ToContainTextAsync("become one with another");
        await ada.Button("Try again").ClickAsync();
        await Expect(ada.Composer).ToHaveValueAsync("half a thought");
        await ada.Composer.PressAsync("Enter");
        await ada.Shows("from mei", "half a thought");
    }
}
