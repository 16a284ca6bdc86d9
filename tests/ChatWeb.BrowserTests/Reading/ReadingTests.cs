using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Reading;

public class ReadingTests : BrowserTest
{
    private const string ReadMark = "POST .*/read";

    [Theory]
    [InlineData("More in this chat", "Mark as read")]
    [InlineData("More", "Mark all read")]
    public async Task Marking_as_read_lets_reading_go_on_after_marking_as_unread(string menu, string action)
    {
        await SendMessage("later");
        var gael = await Open(Gael);
        await Wait.Until(async () => await Unread(Gael) == 0);
        await gael.Act("later", "Mark as unread");
        await Wait.Until(async () => await Unread(Gael) == 1);

        await gael.Button(menu).ClickAsync();
        await gael.Button(action).ClickAsync();
        await Wait.Until(async () => await Unread(Gael) == 0);
        await SendMessage("watched");

        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task Marking_as_unread_that_fails_leaves_no_line_and_reading_goes_on()
    {
        await SendMessage("read already");
        await Get<ChatListPreferences>().ReadAll(Gael.Id);
        var gael = await Open(Gael);

        using (Network.Inject(FaultKind.Cut, "/unread"))
        {
            await gael.Act("read already", "Mark as unread");
            await Expect(gael["#toast"]).ToContainTextAsync("cannot be reached");
        }

        await Expect(gael[".new"]).ToHaveCountAsync(0);
        await SendMessage("watched");
        await Wait.Until(async () => await Unread(Gael) == 0);
    }

    [Fact]
    public async Task A_reply_that_arrives_in_the_open_thread_is_read_and_the_rest_of_the_chat_is_not()
    {
        var root = await SendMessage("root", from: Gael);
        var gael = await Open(Gael, $"/chats/{General}/threads/{root.Id}", Phone);

        await SendMessage("in the chat");
        await SendMessage("reply", replyTo: root);

        await Expect(gael.Replies).ToHaveTextAsync(["root", "reply"]);
        await Wait.Until(async () => await Unread(Gael) == 1);
        await Expect(gael.Row("General").Locator(".count")).ToHaveTextAsync("1");
    }

    [Fact]
    public async Task A_message_in_a_window_without_the_focus_is_unread_until_the_focus_returns()
    {
        var gael = await Open(Gael);
        await gael.SetFocused(false);

        await SendMessage("while away");

        await gael.Shows("while away");
        await Expect(gael.Row("General").Locator(".count")).ToHaveTextAsync("1");
        await gael.HasLooked();
        await SendMessage("a round trip later", from: Gael);
        await gael.Shows("while away", "a round trip later");
        Assert.Equal((1, 0), (await Unread(Gael), Network.Count(ReadMark)));
        await gael.SetFocused(true);
        await Expect(gael.Row("General").Locator(".count")).ToHaveCountAsync(0);
        await Expect(gael[".new"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task An_edit_that_mentions_someone_marks_their_list_and_the_chat_opens_at_it()
    {
        var old = (await SendMany(120))[10];
        await Get<ReadMarks>().Read(Gael.Id, General, ReadRange.UpTo(Stamp.Last));
        var gael = await Open(Gael, "/");

        await Edit(old, "now for @gael");

        await Expect(gael.Row("General").Locator(".mentioned")).ToBeVisibleAsync();
        await gael.SwitchTo("General");
        await Expect(gael.Message("now for @Gaël")).ToBeInViewportAsync();
        await Expect(gael.Row("General").Locator(".mentioned")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_mention_added_to_a_message_on_the_screen_is_seen()
    {
        var gael = await Open(Gael);
        var message = await SendMessage("hello");
        await Wait.Until(async () => await Unread(Gael) == 0);

        await Edit(message, "hello @gael");

        await Wait.Until(async () => (await Get<ChatList>().Of(Gael.Id)).Single().LateMention is null);
        await Expect(gael.Row("General").Locator(".mentioned")).ToHaveCountAsync(0);
    }
}
