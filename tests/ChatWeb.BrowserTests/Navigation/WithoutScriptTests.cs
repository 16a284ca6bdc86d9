namespace ChatWeb.BrowserTests.Navigation;

public class WithoutScriptTests : BrowserTest
{
    [Fact]
    public async Task Signing_in_reading_paging_back_and_sending_work()
    {
        await SendMany(60, from: Gael);
        await SendMany(10, first: 61);
        var gael = await NewTab(await NewBrowser(null, NoScript));

        await gael.SignIn("GAEL");
        await gael.Shows(Numbered(21, 50));
        await Expect(gael.Message("m61")).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Gael) == 0);
        await gael.Link("Older messages").ClickAsync();
        await gael.Shows(Numbered(1, 20));
        await gael.Composer.FillAsync("no script");
        await gael.Button("Send").ClickAsync();

        await gael.Shows([.. Numbered(22, 49), "no script"]);
    }

    [Fact]
    public async Task The_open_chat_is_marked_in_the_list_and_its_menu_makes_it_a_favourite()
    {
        await NewChat("Other");
        var gael = await Open(Gael, options: NoScript);
        await Expect(gael.Row("General")).ToHaveCSSAsync("background-color", "rgb(228, 236, 253)");
        await Expect(gael.Row("Other")).ToHaveCSSAsync("background-color", "rgba(0, 0, 0, 0)");

        await gael.Button("More in this chat").ClickAsync();
        await gael.Link("Favourite, mute or move").ClickAsync();
        await gael.Button("Add to favourites").ClickAsync();

        await Expect(gael[".favourite .title"]).ToHaveTextAsync("General");
    }

    [Theory]
    [InlineData("HTMLElement.prototype.popover")]
    [InlineData("CSS.registerProperty")]
    public async Task A_browser_that_is_too_old_for_the_script_gets_the_page_without_it(string lacking)
    {
        await SendMessage("hello");
        var browser = await NewBrowser(Gael);
        await browser.AddInitScriptAsync($"delete {lacking}");
        var gael = await NewTab(browser, "/");

        await gael.SwitchTo("General");
        await Wait.Until(async () => await Unread(Gael) == 0);
        await gael.Composer.FillAsync("from an old browser");
        await gael.Button("Send").ClickAsync();

        await gael.Shows("hello", "from an old browser");
        await Expect(gael.Link("Actions").Last).ToBeVisibleAsync();
        Assert.Equal(0, Network.Count(Stream));
    }

    [Fact]
    public async Task Newer_messages_open_where_the_reading_goes_on()
    {
        var gael = await Open(Gael, $"/chats/{General}/messages/{(await SendMany(120))[0].Id}", NoScript);
        var last = int.Parse((await gael.Messages.Last.TextContentAsync())[1..]);

        await gael.Link("Newer messages").ClickAsync();

        await Expect(gael.Message($"m{last + 1}")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_refused_message_comes_back_with_the_reason()
    {
        var gael = await Open(Gael, options: NoScript);
        await gael.Composer.FillAsync("a long <b>thought</b>");
        await Get<GroupSettings>().SetArchived(Ada, General, true);

        await gael.Button("Send").ClickAsync();

        await Expect(gael["[role=alert]"]).ToContainTextAsync("archived");
        await Expect(gael["[name=content]"]).ToHaveValueAsync("a long <b>thought</b>");
    }

    [Fact]
    public async Task Creating_and_managing_a_chat_work()
    {
        var ada = await Open(Ada, "/chats/new", NoScript);
        await ada.Page.GetByLabel("Private group").CheckAsync();
        await ada.Field("Name").FillAsync("Plans");
        await ada.Page.GetByLabel("@gael").CheckAsync();
        await ada.Button("Start chat").ClickAsync();
        await ada.Link("Chat details").ClickAsync();

        await ada.Field("Name").FillAsync("Schemes");
        await ada.Button("Rename").ClickAsync();
        await Expect(ada.Heading).ToHaveTextAsync("Schemes");
        await ada.Page.GetByLabel("@mei").CheckAsync();
        await ada.Button("Add to chat").ClickAsync();
        await ada.Button("Manage Gaël").ClickAsync();
        await ada.Confirm("Remove Gaël", "Remove");
        await Expect(ada["[aria-label=Members] .name"]).ToHaveTextAsync(["Ada", "Mei"]);
        await ada.Confirm("Archive");
        await Expect(ada.Row("Schemes")).ToContainTextAsync("Archived");
        await ada.Confirm("Leave");

        await Expect(ada.ChatTitles).ToHaveTextAsync(["General"]);
    }

    [Fact]
    public async Task Reacting_editing_replying_attaching_and_deleting_work()
    {
        await SendMessage("draft");
        var ada = await Open(Ada, options: NoScript);

        await ada.Link("Actions").ClickAsync();
        await ada.Button("🎉").ClickAsync();
        await Expect(ada[".window .reaction"]).ToHaveTextAsync("🎉 1");
        await ada.Link("Actions").ClickAsync();
        await ada["[action$=edit] textarea"].FillAsync("final");
        await ada.Button("Save changes").ClickAsync();
        await ada.Link("Actions").ClickAsync();
        await ada.Field("Your reply").FillAsync("a reply");
        await ada.Button("Reply").ClickAsync();
        await ada.Shows("final", "a reply");
        await ada["[type=file]"].SetInputFilesAsync(new FilePayload { Name = "notes.txt", MimeType = "text/plain", Buffer = [1] });
        await ada.Button("Send").ClickAsync();
        await Expect(ada[".file"]).ToContainTextAsync("notes.txt");
        await ada.Link("Actions").First.ClickAsync();
        await ada.Confirm("Delete");

        await ada.Shows("This message was deleted.", "a reply");
    }
}
