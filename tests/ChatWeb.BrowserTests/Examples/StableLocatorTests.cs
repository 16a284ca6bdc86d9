namespace ChatWeb.BrowserTests.Examples;

/// <summary>The locators that docs/playwright.md promises to other people's tests.</summary>
public class StableLocatorTests : BrowserTest
{
    [Fact]
    public async Task Each_finds_one_element_on_a_busy_page()
    {
        var other = await NewChat("Other");
        await Get<Core.Inbox.ChatListPreferences>().SetFavourite(Gael.Id, other, on: true);
        await SendMessage("@gael this message mentions threads, saved and catch up in General", other);
        await SendMessage("hello", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await Reply(await SendMessage("a question"), "@gael an answer");
        var gael = await Open(Gael);
        await gael.Act("a question", "Reply in thread");
        await Expect(gael.Replies).ToHaveCountAsync(2);
        var (page, main) = (gael.Page, gael.Page.GetByRole(AriaRole.Main));
        var chats = page.GetByRole(AriaRole.Navigation, new() { Name = "Chats" });

        ILocator[] locators =
        [
            .. new[] { "General", "Other", "Ada" }.Select(name => chats.GetByRole(AriaRole.Link, new() { Name = name, Exact = true })),
            .. new[] { "Mentions", "Catch up", "Threads", "Saved", "General" }.Select(name => page.GetByRole(AriaRole.Link, new() { Name = name })),
            main.GetByRole(AriaRole.Heading, new() { Level = 1 }),
            page.GetByLabel("Message"),
            main.Locator("textarea[name=content]"),
            main.GetByRole(AriaRole.Button, new() { Name = "Send", Exact = true }),
            main.Locator("article[data-message-id] .text"),
            page.GetByRole(AriaRole.Complementary, new() { Name = "Side panel" }).GetByLabel("Reply in this thread"),
        ];

        foreach (var locator in locators)
            await Expect(locator).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task What_a_chats_link_leaves_out_of_its_name_is_its_description_for_a_screen_reader()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await SendMessage("@gael hello", direct);
        var gael = await Open(Gael);
        await Get<Core.Inbox.ChatListPreferences>().SetFavourite(Gael.Id, direct, on: true);
        await Expect(gael[".row.favourite"]).ToBeVisibleAsync();
        var browser = await gael.Browser.NewCDPSessionAsync(gael.Page);
        // From Chromium's own tree, since Playwright's leaves out what styles add to a hidden element.
        async Task<string> Description() => (await browser.SendAsync("Accessibility.getFullAXTree")).Value.GetProperty("nodes").EnumerateArray()
            .Where(node => node.TryGetProperty("description", out _) && $"{node.GetProperty("name").GetProperty("value")}".Trim() == "Ada")
            .Select(node => $"{node.GetProperty("description").GetProperty("value")}").Single();

        Assert.Matches("^Mentions you 1 unread Favourite @Gaël hello$", await Description());
        await Open(Ada);
        await Expect(gael[".row.is-online"]).ToBeVisibleAsync();
        Assert.Contains("Online", await Description());
    }
}
