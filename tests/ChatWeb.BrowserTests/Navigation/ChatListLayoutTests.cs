namespace ChatWeb.BrowserTests.Navigation;

public class ChatListLayoutTests : BrowserTest
{
    [Fact]
    public async Task A_section_is_made_from_a_rows_menu_and_its_fold_and_count_show_on_another_device()
    {
        var work = await NewChat("Work");
        var (desk, laptop) = (await Open(Ada), await Open(Ada));

        await Choose(desk, "Work", "Move to a new section");
        await desk["form[action$=add] [name=name]"].FillAsync("Projects");
        await desk.Button("Add section").ClickAsync();
        await Expect(laptop["nav :is(.part-heading bdi, .title):visible"]).ToHaveTextAsync(["Projects", "Work", "Chats", "General"]);
        await desk.Button("Projects").ClickAsync();
        await SendMany(3, work, Gael);

        await Expect(laptop[".folded .total"]).ToHaveTextAsync("3");
        await Expect(laptop.Row("Work")).ToBeHiddenAsync();
        await Expect(desk["[aria-expanded=false]"]).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_rows_menu_marks_mutes_favours_and_leaves_without_opening_its_chat()
    {
        var other = await NewChat("Other");
        await SendMessage("news", other, Gael);
        await SendMessage("top");
        var ada = await Open(Ada);

        await Choose(ada, "Other", "Mark as read");
        await Expect(ada[".row.unread"]).ToHaveCountAsync(0);
        await Choose(ada, "Other", "Mute");
        await Expect(ada[".muted .title"]).ToHaveTextAsync("Other");
        await Choose(ada, "Other", "Add to favourites");
        await Expect(ada.ChatTitles).ToHaveTextAsync(["Other", "General"]);
        await Choose(ada, "Other", "Leave");
        await ada[".confirm:popover-open .primary"].ClickAsync();

        await Expect(ada.ChatTitles).ToHaveTextAsync(["General"]);
        await Expect(ada.Heading).ToHaveTextAsync("General");
    }

    [Fact]
    public async Task Rows_stay_put_under_the_pointer_and_a_new_one_waits_at_the_end()
    {
        var bottom = await NewChat("Bottom");
        await SendMessage("top");
        var ada = await Open(Ada);
        await ada.Row("General").HoverAsync();

        await SendMessage("news", bottom, Gael);
        await SendMessage("hello", await Get<ChatCreator>().GetOrCreateDirect(Gael, [Ada]), Gael);

        await Expect(ada[".row.unread"]).ToHaveCountAsync(2);
        await Expect(ada.ChatTitles).ToHaveTextAsync(["General", "Bottom", "Gaël"]);
        await ada.Composer.HoverAsync();
        await Expect(ada.ChatTitles).ToHaveTextAsync(["Gaël", "Bottom", "General"]);
    }

    [Fact]
    public async Task The_compact_list_shows_25_chats_on_a_laptop_and_by_name_they_keep_their_places()
    {
        var chats = await Task.WhenAll(Numbered(10, 24).Select(name => NewChat(name, ChatKind.Private)));
        var ada = await Open(Ada, "/inbox/settings", new() { ViewportSize = new() { Width = 1280, Height = 800 } });

        await ada["[name=byName]"].SelectOptionAsync("true");
        await ada["[name=compact]"].SelectOptionAsync("true");
        await ada.Button("Apply").ClickAsync();
        await SendMessage("news", chats[^1], Gael);

        await Expect(ada[".compact .row.unread"]).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(ada.ChatTitles).ToHaveTextAsync(["General", .. Numbered(10, 24)]);
    }

    [Fact]
    public async Task Ctrl_K_offers_to_search_the_messages()
    {
        await SendMessage("the needle");
        var ada = await Open(Ada);

        await ada.Page.Keyboard.PressAsync("Control+k");
        await ada["#switcher input"].FillAsync("needle");
        await Expect(ada["#choice-search"]).ToHaveAttributeAsync("aria-selected", "true");
        await ada.Page.Keyboard.PressAsync("Enter");

        await Expect(ada[".results mark"]).ToHaveTextAsync("needle");
    }

    private static async Task Choose(Tab tab, string chat, string action)
    {
        await tab.Row(chat).HoverAsync();
        await tab.Row(chat).Locator("+ button").ClickAsync();
        await tab["#row-menu"].GetByText(action, new() { Exact = true }).First.ClickAsync();
    }
}
