using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Retention;

/// <summary>The hourly run takes m1 to m3, from a chat with more than one page.</summary>
public class ExpiryWhileReadingTests : BrowserTest
{
    private const string Window = @"GET /chats/\d+/messages\?(around|thread|before)";

    private Message[] old;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await NewChat("Other");
        old = await SendMany(3);
        await AgeBy(days: 30.01);
        await Retain(days: 30);
        await SendMany(70, first: 4);
        await Get<ChatListPreferences>().ReadAll(Gael.Id);
    }

    [Fact]
    public async Task A_reader_at_the_latest_messages_fetches_nothing_again()
    {
        var gael = await Open(Gael);
        await gael.IsLive();

        await ApplyRetention();
        await SendMessage("next");

        await gael.Shows([.. Numbered(24, 50), "next"]);
        Assert.Equal(0, Network.Count(Window));
    }

    [Fact]
    public async Task A_reader_who_has_loaded_them_loses_them_and_keeps_their_place_and_draft()
    {
        var gael = await OpenWhole();
        await gael.Composer.FillAsync("a draft");
        await gael.Message("m30").EvaluateAsync("message => message.scrollIntoView()");
        await gael.HasLooked();
        var top = (await gael.Message("m30").BoundingBoxAsync()).Y;

        await ApplyRetention();

        await Expect(gael.Message("m3")).ToHaveCountAsync(0);
        await gael.HasNotStored(">m3</p>");
        Assert.Equal(top, (await gael.Message("m30").BoundingBoxAsync()).Y, tolerance: 2);
        await Expect(gael.Composer).ToHaveValueAsync("a draft");
    }

    [Fact]
    public async Task They_leave_the_stored_copy_of_a_chat_that_is_not_open()
    {
        // A chat's first expiry changes its frame, which alone would renew the copy.
        await Node.Expire(General, old[..1]);
        var gael = await OpenWhole();
        await gael.SwitchTo("Other");

        await ApplyRetention();

        await gael.HasNotStored(">m3</p>");
        await gael.HasStored(">m73</p>");
    }

    [Fact]
    public async Task They_leave_a_page_that_was_offline_meanwhile()
    {
        var gael = await OpenWhole();

        using (Network.Inject(FaultKind.Cut))
            await ApplyRetention();

        await Expect(gael.Message("m3")).ToHaveCountAsync(0);
        await gael.HasNotStored(">m3</p>");
    }

    [Fact]
    public async Task An_older_page_that_was_on_its_way_does_not_bring_them_back()
    {
        var gael = await Open(Gael);
        using (var slow = Network.InjectOnce(FaultKind.HoldResponse, @"GET /chats/\d+/messages\?before"))
        {
            await gael.ScrollToStart();
            await slow.Triggered;
            await ApplyRetention();
            await SendMessage("next");
            await Wait.Until(async () => await gael.Message("next").CountAsync() > 0 || Network.Count("around=") > 0);
        }

        await Wait.Until(async () =>
        {
            await gael.ScrollToStart();
            return await gael["#pane .more[href*=before]"].CountAsync() == 0;
        });

        await Expect(gael.Messages.First).ToHaveTextAsync("m4");
    }

    [Fact]
    public async Task An_open_thread_says_that_it_has_expired_and_a_reply_goes_to_the_chat_once_that_is_confirmed()
    {
        var gael = await Open(Gael, $"/chats/{General}/threads/{old[0].Id}");
        await gael.ThreadComposer.FillAsync("too late");

        await ApplyRetention();
        await Expect(gael["#panel .empty[data-label='This thread has expired.']"]).ToBeVisibleAsync();
        await gael.ThreadComposer.PressAsync("Enter");
        await gael["[data-action=confirm]"].ClickAsync();

        await Expect(gael.Messages.Last).ToHaveTextAsync("too late");
        await Expect(gael.Pending).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_draft_in_a_thread_that_expires_moves_to_the_chat_and_one_in_another_thread_stays()
    {
        var (young, gael) = (await LastMessage(), await Open(Gael, $"/chats/{General}/threads/{old[0].Id}"));
        await gael.ThreadComposer.FillAsync("stranded");
        await gael.Page.GotoAsync($"{Network.Url}/chats/{General}/threads/{young.Id}");
        await gael.ThreadComposer.FillAsync("in its place");
        await gael.SwitchTo("Other");

        await ApplyRetention();
        await gael.HasStored("expiring");
        await gael.SwitchTo("General");

        await Expect(gael.Composer).ToHaveValueAsync("stranded");
    }

    private async Task<Tab> OpenWhole()
    {
        var tab = await Open(Gael);
        await tab.ScrollToStart();
        await tab.HasStored(">m3</p>");
        return tab;
    }
}
