using ChatWeb.Core.Inbox;

namespace ChatWeb.BrowserTests.Reading;

public class ScrollingTests : BrowserTest
{
    private const string OlderPage = "before=";

    [Fact]
    public async Task Older_messages_load_without_moving_the_line_being_read()
    {
        await SendMany(120);
        var ada = await Open(Ada);
        float before;
        using (var page = Network.InjectOnce(FaultKind.HoldResponse, OlderPage))
        {
            await ada.ScrollToStart();
            await page.Triggered;
            before = await TopOf(ada, "m71");
        }

        await ada.Shows(Numbered(21, 100));
        Assert.Equal(before, await TopOf(ada, "m71"), tolerance: 1);
    }

    [Fact]
    public async Task The_page_sticks_to_the_end_only_when_the_reader_is_there()
    {
        await SendMany(50);
        var ada = await Open(Ada);
        await SendMessage("followed", from: Gael);
        await Expect(ada.Message("followed")).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Ada) == 0);
        await ada.ScrollToStart();
        await Expect(ada.Button("Jump to latest")).ToBeVisibleAsync();
        var before = await TopOf(ada, "m5");

        await SendMessage("not followed", from: Gael);

        await Expect(ada.Row("General").Locator(".count")).ToHaveTextAsync("1");
        await Expect(ada.Message("not followed")).Not.ToBeInViewportAsync();
        Assert.Equal(before, await TopOf(ada, "m5"), tolerance: 1);
        Assert.Equal(1, await Unread(Ada));
        await ada.Button("Jump to latest").ClickAsync();
        await Expect(ada.Message("not followed")).ToBeInViewportAsync();
        await Wait.Until(async () => await Unread(Ada) == 0);
    }

    [Fact]
    public async Task The_page_holds_a_bounded_number_of_messages_and_pages_both_ways()
    {
        var ada = await Open(Ada);
        // Until the page has caught up and reads, it would fetch the messages that it drops again, to look for unread ones.
        await SendMessage("m1", from: Gael);
        await Wait.Until(async () => await Unread(Ada) == 0);
        await SendMany(749, first: 2);
        await ada.Shows(Numbered(151, 600));

        foreach (var first in new[] { 101, 51, 1 })
        {
            await ada.ScrollToStart();
            await ada.Shows(Numbered(first, 600));
        }
        await ada.ScrollToEnd();
        await ada.Shows(Numbered(51, 600));
        await ada.Button("Jump to latest").ClickAsync();

        await ada.Shows(Numbered(701, 50));
        await Expect(ada.Message("m750")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task An_edit_that_lands_while_its_older_page_is_on_the_way_is_not_lost()
    {
        var messages = await SendMany(60);
        var ada = await Open(Ada);
        using (var page = Network.InjectOnce(FaultKind.HoldResponse, OlderPage))
        {
            await ada.ScrollToStart();
            await page.Triggered;
            await Edit(messages[4], "edited");
            await SendMessage("m61");
            await ada.Shows(Numbered(11, 51));
        }

        await ada.Shows([.. Numbered(1, 4), "edited", .. Numbered(6, 56)]);
    }

    [Fact]
    public async Task A_permanent_link_opens_an_old_message_in_context_and_a_rename_leaves_the_reader_there()
    {
        var messages = await SendMany(400);

        var ada = await Open(Ada, $"/chats/{General}/messages/{messages[99].Id}");

        await Expect(ada[".linked"]).ToContainTextAsync("m100");
        await Expect(ada.Message("m98")).ToBeInViewportAsync();
        await Get<PersonRenamer>().Rename(Ada.Id, "Countess");
        await Expect(ada.Message("m100").Locator(".author")).ToHaveTextAsync("Countess");
        await Expect(ada.Message("m100")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Going_back_from_a_thread_returns_to_the_place_being_read()
    {
        var first = (await SendMany(60))[14];
        await SendMessage("reply", replyTo: first);
        var ada = await Open(Ada);
        await ada[".replies"].ClickAsync();
        await Expect(ada.Replies).ToHaveTextAsync(["m15", "reply"]);
        await Expect(ada[$"#pane #m{first.Id}"]).ToBeInViewportAsync();

        await ada.Page.GoBackAsync();

        await Expect(ada["#panel"]).ToBeHiddenAsync();
        await Expect(ada.Message("m15")).ToBeInViewportAsync();
    }

    [Theory]
    [InlineData(45)]
    [InlineData(200)]
    public async Task A_chat_opens_at_its_first_unread_message_and_only_what_was_visible_is_read(int unread)
    {
        await SendMany(60, from: Gael);
        await SendMany(unread, first: 61);

        var gael = await Open(Gael);

        await Expect(gael[".divider.new + .message .text"]).ToHaveTextAsync("m61");
        await Expect(gael.Message("m61")).ToBeInViewportAsync();
        await Wait.Until(() => Network.Count("/read") > 0);
        await Wait.Until(async () => await CountUnread() < unread);
        Assert.InRange(await CountUnread(), unread - 30, unread - 10);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task After_any_changes_cuts_and_late_answers_the_page_equals_a_fresh_load(int seed)
    {
        var randomChanges = new RandomChanges(Node, General, [Ada, Gael], seed);
        var thread = await randomChanges.Send(Gael);
        for (var i = 0; i < 70; i++)
            await (i % 10 == 0 ? randomChanges.Send(Ada, thread, Placement.Thread) : randomChanges.Send(Gael));
        var path = seed % 2 == 0 ? $"/chats/{General}/threads/{thread.Id}" : null;
        var gael = await Open(Gael, path);

        for (var round = 0; round < 12; round++)
        {
            (FaultKind Trouble, string Pattern)[] faults =
            [
                (FaultKind.Cut, ""), (FaultKind.Cut, Stream), (FaultKind.Stall, Stream), (FaultKind.HoldResponse, "/messages"),
                (FaultKind.LoseResponse, Send),
            ];
            var (kind, pattern) = faults[randomChanges.Random.Next(faults.Length)];
            using var fault = Network.Inject(kind, pattern);
            await Act(gael, randomChanges.Random.Next(4), $"typed {round}");
            for (var step = 0; step < 6; step++)
                await randomChanges.Step();
            await Reply(thread, $"reply {round}");
        }

        await Expect(gael.Composer).ToBeVisibleAsync();
        await Expect(gael.Pending).ToHaveCountAsync(0);
        var fresh = await Open(Ada, path);
        await Wait.Until(async () => await Everything(gael) is { } held && held == await Everything(fresh));
        Assert.Equal(
            await Get<Database>().Find<int>($"select count(*)::int from messages where chat_id = {General} and placement <> 'Thread'"),
            await gael["#pane .message"].CountAsync());
    }

    /// <summary>
    /// Sends, scrolls to the start, or comes online. It is one step in the page, since the chat can be gone at any moment: one that a
    /// reset has outdated gives way to an error while its reload is cut off.
    /// </summary>
    private static async Task Act(Tab tab, int choice, string text) => await tab.Page.EvaluateAsync("""
        ([choice, text]) => {
          const [box, scroller] = ["#box", "#pane .scroller"].map((selector) => document.querySelector(selector));
          if (choice > 1 || !box) dispatchEvent(new Event("online"));
          else if (choice === 1) scroller.scrollTop = 5 - scroller.scrollHeight + scroller.clientHeight;
          else {
            box.value = text;
            box.dispatchEvent(new Event("input", { bubbles: true }));
            box.form.requestSubmit();
          }
        }
        """, new object[] { choice, text });

    /// <summary>Null until the tab has paged to both ends.</summary>
    private static Task<string> Everything(Tab tab) => tab.Page.EvaluateAsync<string>("""
        () => {
          const more = document.querySelector(".more");
          more?.click();
          const parts = (message) => [...message.querySelectorAll(
            ".author, .quote, .text, .reaction, .replies b, .pin, .file, .link-preview, .option b, .ballot footer, .shared-text")]
            .map((part) => part.outerHTML.replace(/ (data-htmx-powered|aria-pressed)="\w+"/g, ""));
          return more ? null : JSON.stringify([document.querySelector("h1").textContent, [...document.querySelectorAll(".message")].map(parts)]);
        }
        """);

    private async Task<int> CountUnread() => (await Get<ChatList>().Of(Gael.Id, countUpTo: 1000)).Single().Unread;

    private static async Task<float> TopOf(Tab tab, string message) => (await tab.Message(message).Locator(".text").BoundingBoxAsync()).Y;
}
