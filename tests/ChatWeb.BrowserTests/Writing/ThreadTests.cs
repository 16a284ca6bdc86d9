using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Writing;

public class ThreadTests : BrowserTest
{
    [Fact]
    public async Task Two_people_talk_in_a_thread_while_the_chat_stays_live_beside_it()
    {
        await SendMessage("root", from: Gael);
        var (ada, gael) = (await Open(Ada), await Open(Gael));
        await ada.Composer.FillAsync("a draft for the chat");

        await ada.Act("root", "Reply in thread");
        await Expect(ada.ThreadComposer).ToBeFocusedAsync();
        await ada.SayInThread("inside");
        await Expect(gael[".replies b"]).ToHaveTextAsync("1 reply");
        await Expect(gael.Row("General").Locator(".threads")).ToBeVisibleAsync();
        await gael.Say("in the chat");
        await gael[".replies"].ClickAsync();
        await Expect(gael["#panel .new + .message"]).ToContainTextAsync("inside");
        await Expect(gael[".threads"]).ToHaveCountAsync(0);
        await gael.Field("Also send to the chat").CheckAsync();
        await gael.SayInThread("in both");

        foreach (var tab in new[] { ada, gael })
        {
            await tab.Shows("root", "in the chat", "in both");
            await Expect(tab.Replies).ToHaveTextAsync(["root", "inside", "in both"]);
        }
        await Expect(ada.Composer).ToHaveValueAsync("a draft for the chat");
        await Expect(gael.Field("Also send to the chat")).Not.ToBeCheckedAsync();

        await ada.ThreadComposer.PressAsync("ArrowUp");
        await Expect(ada.ThreadComposer).ToHaveValueAsync("inside");
        await ada.SayInThread("inside, edited");
        await Expect(gael.Replies).ToHaveTextAsync(["root", "inside, edited", "in both"]);
        await ada.Button("Unfollow").ClickAsync();
        await Expect(ada.Button("Follow")).ToBeVisibleAsync();
        await ada.ThreadComposer.PressAsync("Escape");
        await Expect(ada.Replies).ToHaveCountAsync(0);
        await ada.Page.GoBackAsync();
        await Expect(ada.Replies).ToHaveCountAsync(3);
    }

    [Fact]
    public async Task A_long_thread_pages_back_to_its_first_message_and_its_replies_are_in_no_copy_of_the_chat()
    {
        var root = await SendMessage("root");
        await Task.WhenAll(Numbered(1, 70).Select(text => Reply(root, text)).ToList());
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");
        await Expect(ada.Replies).ToHaveTextAsync(Numbered(21, 50));

        await ada["#panel .more"].ScrollIntoViewIfNeededAsync();

        await Expect(ada.Replies).ToHaveTextAsync(["root", .. Numbered(1, 70)]);
        await Reply(root, "live", Gael);
        await SendMessage("latest");
        await Expect(ada.Replies.Last).ToHaveTextAsync("live");
        await ada.HasStored("latest</p>");
        Assert.DoesNotContain("live</p>", await ada.Storage());
    }

    [Fact]
    public async Task On_a_phone_a_thread_opens_from_its_list_takes_a_reaction_and_shows_who_reacted()
    {
        var reply = await Reply(await SendMessage("root"), "answer", Gael);
        await Get<MessageReactions>().React(Gael, General, reply.Id, "🎉", on: true);
        var ada = await Open(Ada, "/", Phone);

        await ada.Link("Threads").TapAsync();
        await ada[".run h2 a"].TapAsync();
        await ada.Replies.Last.TapAsync();
        await ada.Button("Add a reaction").TapAsync();
        await ada["#picker [value=🎉]"].TapAsync();
        await Expect(ada["#panel .reaction[title='Gaël, Ada']"]).ToBeVisibleAsync();
        await ada.Replies.Last.TapAsync();
        await ada.Button("More actions").TapAsync();
        await ada.Button("Who reacted").TapAsync();

        await Expect(ada["#dialog dd"]).ToHaveTextAsync("Gaël, Ada");
        await Wait.Until(async () => !(await Get<ChatList>().Of(Ada.Id))[0].HasUnreadThread);
    }

    [Fact]
    public async Task A_reply_marked_as_unread_stays_so_while_its_thread_is_open()
    {
        var root = await SendMessage("root");
        await Reply(root, "first", Gael);
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");
        await Expect(ada[".threads"]).ToHaveCountAsync(0);

        await ada.Act("first", "Mark as unread");
        await Expect(ada.Row("General").Locator(".threads")).ToBeVisibleAsync();
        var marks = Network.Count("/read.*thread=");
        await Reply(root, "second", Gael);
        await Expect(ada.Replies).ToHaveCountAsync(3);
        await ada.HasLooked();
        await ada.Say("a round trip");
        await ada.Shows("root", "a round trip");

        Assert.Equal(marks, Network.Count("/read.*thread="));
        Assert.True((await Get<ChatList>().Of(Ada.Id))[0].HasUnreadThread);
    }

    [Fact]
    public async Task An_edit_offers_neither_the_chat_nor_files_and_publishes_no_later_reply()
    {
        var root = await SendMessage("root");
        await Reply(root, "typo");
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");

        await ada.ThreadComposer.PressAsync("ArrowUp");
        await Expect(ada.ThreadComposer).ToHaveValueAsync("typo");
        await Expect(ada["#panel :is(.also, .attach):visible"]).ToHaveCountAsync(0);
        await ada.SayInThread("fixed");
        await ada.SayInThread("next");

        await Expect(ada.Replies).ToHaveTextAsync(["root", "fixed", "next"]);
        await ada.Shows("root");
    }

    [Fact]
    public async Task A_draft_keeps_its_tick_through_a_reload_and_no_other_thread_has_it()
    {
        var (root, other) = (await SendMessage("root"), await SendMessage("other"));
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");
        await ada.ThreadComposer.FillAsync("for all");
        await ada.Field("Also send to the chat").CheckAsync();

        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}/threads/{other.Id}");
        await Expect(ada.Field("Also send to the chat")).Not.ToBeCheckedAsync();
        await ada.Page.GotoAsync($"{Network.Url}/chats/{General}/threads/{root.Id}");
        await ada.ThreadComposer.PressAsync("Enter");

        await ada.Shows("root", "other", "for all");
    }

    [Fact]
    public async Task A_refused_reply_whose_thread_was_closed_goes_back_into_that_thread()
    {
        var root = await SendMessage("root");
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");
        await ada.SayInThread("\0kept");
        await Expect(ada["#panel .refused"]).ToBeVisibleAsync();

        await ada.Link("Close").ClickAsync();
        await ada["#pane .refused"].GetByText("Edit", new() { Exact = true }).ClickAsync();

        await Expect(ada.ThreadComposer).ToHaveValueAsync("\0kept");
        await Expect(ada.Composer).ToBeEmptyAsync();
    }

    [Fact]
    public async Task Without_script_one_replies_in_a_thread_and_reads_it()
    {
        await Reply(await SendMessage("root"), "question", Gael);
        var ada = await Open(Ada, options: NoScript);

        await ada[".replies"].ClickAsync();
        await ada.ThreadComposer.FillAsync("answer");
        await ada["#panel .send"].ClickAsync();

        await Expect(ada.Replies).ToHaveTextAsync(["root", "question", "answer"]);
        await ada.Shows("root");
        await Wait.Until(async () => !(await Get<ChatList>().Of(Ada.Id))[0].HasUnreadThread);
    }
}
