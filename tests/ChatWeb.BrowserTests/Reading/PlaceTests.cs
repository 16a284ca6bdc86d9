namespace ChatWeb.BrowserTests.Reading;

/// <summary>A reader keeps their place through panels, back and forward.</summary>
public class PlaceTests : BrowserTest
{
    [Fact]
    public async Task Details_leave_the_line_being_read_where_it_is_also_after_a_visit_elsewhere()
    {
        // These take one line beside the chat list, and two beside the panel as well.
        await Task.WhenAll(Numbered(1, 50).Select(name => SendMessage($"{name} {string.Concat(Enumerable.Repeat("word ", 17))}")).ToList());
        var ada = await Open(Ada);
        var (first, read) = (ada.Messages.Nth(9), ada.Messages.Filter(new() { HasText = "m15 " }));
        await first.EvaluateAsync("text => text.scrollIntoView()");

        await ada.Link("Chat details").ClickAsync();
        await Expect(ada["#panel"]).ToBeFocusedAsync();
        await Expect(first).ToBeInViewportAsync();
        await Expect(read).ToBeInViewportAsync();
        await ada.Link("Mentions").ClickAsync();
        await Expect(ada.Heading).ToHaveTextAsync("Mentions");
        await ada.Page.GoBackAsync();
        await Expect(ada["#panel"]).ToBeFocusedAsync();
        await Expect(read).ToBeInViewportAsync();
        await ada.Page.GoBackAsync();

        await Expect(ada["#panel"]).ToBeHiddenAsync();
        await Expect(read).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Back_and_forward_return_to_where_each_page_was_last_left()
    {
        await SendMany(50);
        var ada = await Open(Ada, "/search?q=m", new() { ViewportSize = new() { Width = 1280, Height = 500 } });
        var hit = ada[".results a"].Nth(15);
        await hit.ClickAsync();
        await Expect(ada[".linked"]).ToContainTextAsync("m35");
        await ada.Message("m22").ScrollIntoViewIfNeededAsync();

        await ada.Page.GoBackAsync();
        await Expect(hit).ToBeInViewportAsync();
        await ada.Page.GoForwardAsync();

        await Expect(ada.Message("m22")).ToBeInViewportAsync();
    }

    [Fact]
    public async Task Jumping_to_the_latest_leaves_a_permanent_link_behind_and_keeps_the_focus_in_the_chat()
    {
        var ada = await Open(Ada, $"/chats/{General}/messages/{(await SendMany(120))[9].Id}");

        await ada.Button("Jump to latest").PressAsync("Enter");

        await Expect(ada.Message("m120")).ToBeInViewportAsync();
        await Expect(ada.Page).ToHaveURLAsync($"{Network.Url}/chats/{General}");
        await Expect(ada[".scroller"]).ToBeFocusedAsync();
    }
}
