namespace ChatWeb.BrowserTests.Writing;

/// <summary>What someone types goes where they meant it to, once, however slow the network is.</summary>
public class DraftTests : BrowserTest
{
    [Fact]
    public async Task Each_chat_keeps_its_draft_through_a_switch_and_a_reload()
    {
        await NewChat("Other");
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("for general");
        await ada.SwitchTo("Other");
        await Expect(ada.Composer).ToBeEmptyAsync();
        await ada.Composer.FillAsync("for other");

        await ada.Page.ReloadAsync();

        await Expect(ada.Composer).ToHaveValueAsync("for other");
        await ada.SwitchTo("General");
        await Expect(ada.Composer).ToHaveValueAsync("for general");
    }

    [Fact]
    public async Task Text_typed_while_a_chat_is_on_its_way_belongs_to_that_chat()
    {
        var other = await NewChat("Other");
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("for general");
        using (var slow = Network.InjectOnce(FaultKind.HoldResponse, $"GET /chats/{other}$"))
        {
            await ada.Row("Other").DispatchEventAsync("click");
            await slow.Triggered;
            await ada.Page.Keyboard.TypeAsync("for the\n");
        }
        await Expect(ada.Heading).ToHaveTextAsync("Other");
        await ada.Page.Keyboard.TypeAsync(" other\n");

        await ada.Shows("for the other");
        await ada.SwitchTo("General");
        await Expect(ada.Composer).ToHaveValueAsync("for general");
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task Two_tabs_on_one_chat_share_its_draft()
    {
        var first = await Open(Ada);
        var second = await NewTab(first.Browser);

        await first.Composer.FillAsync("shared");
        await Expect(second.Composer).ToHaveValueAsync("shared");
        await first.Composer.PressAsync("Enter");

        await Expect(second.Composer).ToBeEmptyAsync();
    }

    [Fact]
    public async Task The_back_button_does_not_refill_the_box_with_text_that_was_sent()
    {
        var ada = await Open(Ada, options: new() { ServiceWorkers = ServiceWorkerPolicy.Block });
        await ada.Composer.PressSequentiallyAsync("once");
        await ada.Link("Chat details").ClickAsync();
        await ada.Link("Close").ClickAsync();
        await ada.Composer.PressAsync("Enter");
        await ada.Shows("once");
        await ada.Page.GotoAsync($"{Network.Url}/settings");

        await ada.Page.RunAndWaitForResponseAsync(
            () => ada.Page.EvaluateAsync("() => history.go(-3)"), response => response.Request.IsNavigationRequest);
        await ada.Page.WaitForLoadStateAsync();

        await ada.Shows("once");
        await Expect(ada.Composer).ToBeEmptyAsync();
    }

    [Fact]
    public async Task An_edit_waits_in_the_outbox_and_what_is_typed_next_is_a_new_message()
    {
        await SendMessage("original");
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("my draft");
        await ada.Act("original", "Edit");
        await Expect(ada.Composer).ToHaveValueAsync("original");

        using (Network.Inject(FaultKind.Cut, "/edit"))
        {
            await ada.Say("revised");
            await ada.Page.Keyboard.TypeAsync(" goes on\n");
            await Expect(ada.Pending).ToHaveCountAsync(2);
        }

        await ada.Shows("revised", "my draft goes on");
    }

    [Fact]
    public async Task Enter_never_picks_a_name_that_was_offered_for_earlier_letters()
    {
        var ada = await Open(Ada);
        await ada.Composer.PressSequentiallyAsync("@");
        await Expect(ada["#suggestions li"]).ToHaveCountAsync(2);
        using var slow = Network.Inject(FaultKind.Stall, "/suggestions.q=%40gael");

        await ada.Page.Keyboard.InsertTextAsync("gael");
        await ada.Composer.PressAsync("Enter");

        await ada.Shows("@Gaël");
    }

    [Fact]
    public async Task Text_for_a_chat_that_one_was_removed_from_can_still_be_seen_and_reused()
    {
        await NewChat("Other");
        var gael = await Open(Gael);
        using (Network.Inject(FaultKind.Cut, Send))
        {
            await gael.Say("worth keeping");
            await gael.SwitchTo("Other");
            await Get<Members>().Remove(Ada, General, Gael.Id);
        }

        await gael.Pending.GetByText("Edit").ClickAsync();

        await Expect(gael.Composer).ToHaveValueAsync("worth keeping");
    }

    [Fact]
    public async Task Neither_a_failed_sign_out_nor_a_look_at_the_sign_in_page_discards_anything()
    {
        await SendMessage("stored");
        var ada = await Open(Ada);
        await ada.Composer.FillAsync("my draft");
        using (Network.Inject(FaultKind.Cut, "/sign-out"))
        {
            var alert = new TaskCompletionSource();
            ada.Page.Dialog += (sender, dialog) => _ = dialog.Message.Contains("still signed in") && alert.TrySetResult();
            await ada.Button("Sign out").ClickAsync();
            await alert.Task.WaitAsync(Wait.Timeout);
        }

        var second = await NewTab(ada.Browser, "/sign-in");

        Assert.Matches("my draft.*stored</p>", await second.Storage());
        await second.Page.GotoAsync($"{Network.Url}/sign-out");
        await second.Button("Sign out").ClickAsync();
        await Expect(second.Button("Sign in")).ToBeVisibleAsync();
        await second.HasNotStored("my draft");
    }
}
