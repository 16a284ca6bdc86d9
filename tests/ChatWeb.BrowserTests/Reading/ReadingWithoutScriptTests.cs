namespace ChatWeb.BrowserTests.Reading;

/// <summary>Without script, a page starts at the first unread message, and reads what it holds.</summary>
public class ReadingWithoutScriptTests : BrowserTest
{
    [Theory]
    [InlineData(30, 0)]
    [InlineData(71, 21)]
    public async Task A_chat_starts_at_its_line_and_what_the_page_lacks_stays_unread(int unread, int left)
    {
        await SendMany(40, from: Gael);
        await SendMany(unread, first: 41);
        using var slowLine = Network.Inject(FaultKind.Trickle, @"/chats/\d+$");

        var gael = await Open(Gael, options: NoScript);

        await Expect(gael[".new"]).ToBeInViewportAsync();
        await Expect(gael.Message("m41")).ToBeInViewportAsync();
        await Expect(gael.Message("m45")).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Gael) == left);
    }

    [Fact]
    public async Task The_next_page_reads_the_rest()
    {
        await SendMany(71);
        var gael = await Open(Gael, options: NoScript);

        await gael.Link("Newer messages").ClickAsync();

        await gael.Shows(Numbered(51, 21));
        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task A_link_leaves_the_messages_before_its_own_unread()
    {
        var said = await SendMany(60);

        await Open(Gael, $"/chats/{General}/messages/{said[55].Id}", NoScript);

        await Wait.Until(async () => await Unread(Gael) == 55);
    }

    [Fact]
    public async Task Writing_reads_what_was_there_and_not_what_has_come_since()
    {
        await SendMany(71);
        var gael = await Open(Gael, options: NoScript);
        await SendMany(60, first: 72);

        await gael.Composer.FillAsync("my answer");
        await gael.Button("Send").ClickAsync();

        await Expect(gael.Message("m72")).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Gael) == 10);
    }

    [Fact]
    public async Task On_a_phone_a_thread_does_not_read_the_chat_that_it_covers()
    {
        var chat = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        var root = await SendMessage("root", chat, from: Gael);
        await Reply(root, "reply");
        var hidden = await SendMessage("behind the thread", chat);

        var gael = await Open(Gael, $"/chats/{chat}/threads/{root.Id}", new(Phone) { JavaScriptEnabled = false });

        await Expect(gael["#panel .new"]).ToBeInViewportAsync();
        await Wait.Until(async () => !(await Row(Gael, chat)).HasUnreadThread);
        Assert.Equal(1, await Unread(Gael, chat));
        Assert.True((await Row(Ada, chat)).Seen < hidden.Created);
    }

    [Fact]
    public async Task An_unread_thread_stands_out_and_has_a_link_below_the_chat()
    {
        await Reply(await SendMessage("other"), "not followed");
        await Reply(await SendMessage("root", from: Gael), "reply");
        var gael = await Open(Gael, options: NoScript);

        await Expect(gael.Message("root").Locator(".badge")).ToBeVisibleAsync();
        await Expect(gael.Message("other").Locator(".badge")).ToBeHiddenAsync();
        await gael.Link("New replies in a thread").ClickAsync();

        await Expect(gael.Replies).ToHaveTextAsync(["root", "reply"]);
    }
}
