using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Offline;

/// <summary>What was seen stays readable without a connection, and what is read then stays read.</summary>
public class OfflineReadingTests : BrowserTest
{
    private Message[] said;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await NewChat("Other");
        said = await SendMany(300);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(290)]
    public async Task A_message_is_there_after_a_reload_at_its_address(int index)
    {
        var ada = await Open(Ada, $"/chats/{General}/messages/{said[index].Id}");
        await ada.IsReadyForOffline();
        await ada.HasStored($">m{index + 1}</p>");
        using var offline = Network.Inject(FaultKind.Cut);

        await ada.Page.ReloadAsync();

        await Expect(ada[".linked .text"]).ToHaveTextAsync($"m{index + 1}");
        await Expect(ada[".linked"]).ToBeInViewportAsync();
    }

    [Fact]
    public async Task The_tab_has_its_icon_offline_with_and_without_the_unread_mark()
    {
        var gael = await Open(Gael);
        await gael.IsReadyForOffline();

        var stored = await gael["link[rel=icon]"].EvaluateAsync<bool[]>("""
            icon => Promise.all(["icon.svg", "icon-unread.svg"].map(name => caches.match(new URL(name, icon.href)).then(Boolean)))
            """);

        Assert.Equal([true, true], stored);
    }

    [Fact]
    public async Task Back_returns_to_a_place_far_above_the_latest_messages()
    {
        var ada = await Open(Ada);
        foreach (var first in new[] { 201, 151, 101 })
        {
            await ada.ScrollToStart();
            await Expect(ada.Messages.First).ToHaveTextAsync($"m{first}");
        }
        await ada.HasStored(">m151</p>");
        await ada.SwitchTo("Other");
        using var offline = Network.Inject(FaultKind.Cut);

        await ada.Page.GoBackAsync();

        await Expect(ada.Message("m153")).ToBeInViewportAsync();
        await ada.Button("Jump to latest").ClickAsync();
        await Expect(ada.Message("m300")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_chat_that_was_only_reached_through_a_link_opens_from_the_list()
    {
        var ada = await Open(Ada, $"/chats/{General}/messages/{said[10].Id}");
        await ada.HasStored(">m11</p>");
        await ada.SwitchTo("Other");
        using var offline = Network.Inject(FaultKind.Cut);

        await ada.Row("General").DispatchEventAsync("click");

        await Expect(ada.Message("m11")).ToBeAttachedAsync();
    }

    [Fact]
    public async Task Text_that_is_deleted_leaves_the_copy_of_an_earlier_place()
    {
        var ada = await Open(Ada, $"/chats/{General}/messages/{said[10].Id}");
        await ada.HasStored(">m11</p>");
        await ada.Button("Jump to latest").ClickAsync();
        await ada.HasStored(">m300</p>");

        await Delete(said[10]);

        await ada.HasNotStored(">m11</p>");
        await ada.HasStored(">m12</p>");
    }

    [Fact]
    public async Task A_reload_beside_a_thread_shows_the_chat_and_the_thread_follows_with_the_connection()
    {
        await Reply(said[^1], "reply");
        var ada = await Open(Ada, $"/chats/{General}/threads/{said[^1].Id}");
        await ada.IsReadyForOffline();
        await ada.HasStored(">m300</p>");

        using (Network.Inject(FaultKind.Cut))
        {
            await ada.Page.ReloadAsync();
            await Expect(ada.Messages.Last).ToHaveTextAsync("m300");
            await Expect(ada["#panel [role=alert]"]).ToContainTextAsync("cannot be reached");
            // The page polls only after it has painted, and tries the panel again only if it has seen the connection go.
            await Expect(ada["html"]).ToHaveAttributeAsync("data-connection", "offline");
        }

        await Expect(ada.Replies).ToHaveTextAsync(["m300", "reply"]);
    }

    [Fact]
    public async Task What_is_read_offline_loses_its_count_and_is_read_on_the_server_after_the_tab_is_reopened()
    {
        await Get<ChatListPreferences>().ReadAll(Gael.Id);
        await SendMany(3, first: 301);
        var gael = await Open(Gael, "/");
        await gael.Row("General").HoverAsync();
        await gael.HasStored(">m303</p>");

        using (Network.Inject(FaultKind.Cut))
        {
            await gael.SwitchTo("General");
            await Expect(gael.Page).ToHaveTitleAsync("General · ChatWeb");
            await gael.Page.CloseAsync();
        }
        await SendMessage("came later");
        await NewTab(gael.Browser, "/");

        await Wait.Until(async () => await Unread(Gael) == 1);
    }

    [Fact]
    public async Task The_page_says_how_it_is_connected()
    {
        var ada = await Open(Ada);
        await ada.IsLive();

        using (Network.Inject(FaultKind.Cut, Stream))
        {
            await Expect(ada["html"]).ToHaveAttributeAsync("data-connection", "polling");
            using var offline = Network.Inject(FaultKind.Cut);
            await ada.Page.EvaluateAsync("() => dispatchEvent(new Event('online'))");
            await Expect(ada["html"]).ToHaveAttributeAsync("data-connection", "offline");
        }

        await ada.IsLive();
    }
}
