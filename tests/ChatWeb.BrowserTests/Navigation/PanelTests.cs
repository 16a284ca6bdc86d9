namespace ChatWeb.BrowserTests.Navigation;

/// <summary>The side panel, which holds a chat's details.</summary>
public class PanelTests : BrowserTest
{
    [Fact]
    public async Task Details_open_beside_a_chat_that_stays_live_and_follow_reload_back_and_Escape()
    {
        var ada = await Open(Ada);
        var details = ada["#panel h2"];

        await ada.Link("Chat details").ClickAsync();
        await Expect(ada["#panel"]).ToBeFocusedAsync();
        await SendMessage("beside", from: Gael);
        await Expect(ada.Message("beside")).ToBeVisibleAsync();
        await Expect(details).ToBeVisibleAsync();
        await ada.Page.GoBackAsync();
        await Expect(details).ToBeHiddenAsync();
        await ada.Page.GoForwardAsync();
        await Expect(details).ToBeVisibleAsync();
        await ada.Page.ReloadAsync();
        await Expect(ada.Message("beside")).ToBeVisibleAsync();
        await ada.Field("Posts as").PressAsync("Escape");

        await Expect(details).ToBeHiddenAsync();
        await Expect(ada.Page).ToHaveURLAsync($"{Network.Url}/chats/{General}");
        await Expect(ada.Composer).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Going_back_to_details_from_another_page_brings_their_chat_along()
    {
        await SendMessage("hello");
        var ada = await Open(Ada, $"/chats/{General}/details");
        await ada.Link("Mentions").ClickAsync();
        await Expect(ada["#panel"]).ToBeHiddenAsync();

        await ada.Page.GoBackAsync();

        await Expect(ada["#panel h2"]).ToHaveTextAsync("Details");
        await SendMessage("live", from: Gael);
        await ada.Shows("hello", "live");
    }

    [Fact]
    public async Task The_page_of_mentions_stays_current_like_the_lists_in_the_panel()
    {
        var gael = await Open(Gael, "/mentions");

        var mention = await SendMessage("@gael look");
        await Expect(gael[".results mark"]).ToHaveTextAsync("@Gaël");
        await Delete(mention);

        await Expect(gael[".results li"]).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Pinned_messages_follow_the_pins()
    {
        var message = await SendMessage("worth keeping");
        var gael = await Open(Gael, $"/chats/{General}/pins");

        await Get<Core.Pins.PinnedMessages>().Set(Ada, General, message.Id, on: true);

        await Expect(gael["#pins li"]).ToContainTextAsync("worth keeping");
    }

    [Fact]
    public async Task Details_follow_members_their_standing_and_ones_own_rights()
    {
        var gael = await Open(Gael, $"/chats/{General}/details");

        await Get<Members>().Join(Mei, General);
        await Expect(gael["#member-list .name"]).ToHaveTextAsync(["Ada", "Gaël", "Mei"]);
        await Get<Deactivation>().Set(Ada, Mei.Id, deactivated: true);
        await Expect(gael["#member-list li"].Last).ToContainTextAsync("Deactivated");
        await Get<Managers>().Add(Ada, General, Ada.Id);

        await Expect(gael.Button("Rename")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Details_close_for_someone_who_is_removed_from_an_open_group()
    {
        var gael = await Open(Gael, $"/chats/{General}/details");

        await Get<Members>().Remove(Ada, General, Gael.Id);

        await Expect(gael["#panel"]).ToBeHiddenAsync();
        await Expect(gael.Button("Join")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Details_that_renew_themselves_keep_what_is_typed_ticked_unfolded_and_shown_once()
    {
        var ada = await Open(Ada, $"/chats/{General}/details");
        await ada.Field("Posts as").FillAsync("Builds");
        await ada.Button("Create webhook").ClickAsync();
        var address = await ada.Field("Webhook URL").InputValueAsync();
        await ada["summary:text('Change permissions')"].ClickAsync();
        await ada.Page.GetByLabel("@mei").CheckAsync();
        await ada.Field("Name").FillAsync("Half a na");
        await ada.Composer.FocusAsync();

        await Get<GroupSettings>().Rename(Gael, General, "Renamed");
        await Get<GroupSettings>().SetTopic(Gael, General, "Theirs");

        await Expect(ada.Field("Topic")).ToHaveValueAsync("Theirs");
        await Expect(ada.Field("Name")).ToHaveValueAsync("Half a na");
        await Expect(ada.Field("Webhook URL")).ToHaveValueAsync(address);
        await Expect(ada.Page.GetByLabel("@mei")).ToBeCheckedAsync();
        await Expect(ada.Button("Make private")).ToBeVisibleAsync();
        await Expect(ada.Composer).ToBeFocusedAsync();
    }

    [Fact]
    public async Task One_form_keeps_what_is_typed_in_its_neighbours_and_a_field_that_is_as_it_was_stays_live()
    {
        var ada = await Open(Ada, $"/chats/{General}/details");
        await ada.Field("Name").FillAsync("Half a na");
        await ada["#notify button"].ClickAsync();
        await Expect(ada["#notify .notice"]).ToHaveTextAsync("Saved.");
        await ada.Field("Topic").FillAsync("x");
        await ada.Field("Topic").FillAsync("");
        await ada.Composer.FocusAsync();

        await Get<GroupSettings>().SetTopic(Gael, General, "Theirs");

        await Expect(ada.Field("Topic")).ToHaveValueAsync("Theirs");
        await Expect(ada.Field("Name")).ToHaveValueAsync("Half a na");
    }

    [Fact]
    public async Task A_question_that_is_open_keeps_its_words_and_its_answer_is_refused_once_they_are_wrong()
    {
        var group = await NewChat("Plans", ChatKind.Private);
        var ada = await Open(Ada, $"/chats/{group}/details");
        await ada.Button("Leave").ClickAsync();

        await Get<Members>().Remove(Gael, group, Gael.Id);
        await Expect(ada["#member-list .name"]).ToHaveTextAsync(["Ada"]);
        await Expect(ada[".confirm:popover-open"]).ToContainTextAsync("you will need a member to add you");
        await ada[".confirm:popover-open .primary"].ClickAsync();

        await Expect(ada["#panel [role=alert]"]).ToContainTextAsync("You have not left. You are now this group's last member");
        await ada.Confirm("Leave");
        await Expect(ada.ChatTitles).ToHaveTextAsync(["General"]);
    }

    [Fact]
    public async Task Details_take_the_place_of_a_thread_and_their_button_closes_them_again()
    {
        await SendMessage("reply", replyTo: (await SendMany(2))[0]);
        var ada = await Open(Ada);
        await ada[".replies"].ClickAsync();
        await Expect(ada.Replies).ToHaveTextAsync(["m1", "reply"]);

        await ada.Link("Chat details").ClickAsync();
        await Expect(ada["#panel #members"]).ToBeVisibleAsync();
        await ada.Link("Chat details").ClickAsync();
        await Expect(ada["#panel"]).ToBeHiddenAsync();
        await ada.Page.GoBackAsync();
        await Expect(ada["#panel"]).ToBeVisibleAsync();
        await ada.Page.GoBackAsync();

        await Expect(ada.Replies).ToHaveTextAsync(["m1", "reply"]);
        await ada.Shows("m1", "m2", "reply");
    }

    [Fact]
    public async Task On_a_phone_details_fill_the_screen_and_what_arrives_behind_them_stays_unread()
    {
        var ada = await Open(Ada, options: Phone);
        await ada.Link("Chat details").TapAsync();
        await Expect(ada.Composer).ToBeHiddenAsync();
        Assert.Equal(390, (await ada["#panel"].BoundingBoxAsync()).Width);

        await SendMessage("unseen", from: Gael);
        await Expect(ada.Page).ToHaveTitleAsync("(1) General · ChatWeb");
        await ada["#notify button"].TapAsync();
        await Expect(ada["#panel [role=status]"]).ToHaveTextAsync("Saved.");
        Assert.Equal(1, await Unread(Ada));
        await ada.Link("Close").TapAsync();

        await Wait.Until(async () => await Unread(Ada) == 0);
    }
}
