namespace ChatWeb.BrowserTests.Writing;

/// <summary>A message's actions are within reach of a finger, a pointer and a keyboard.</summary>
public class ToolbarTests : BrowserTest
{
    [Fact]
    public async Task A_tap_chooses_a_message_without_any_hover()
    {
        await SendMessage("hello", from: Gael);
        var ada = await Open(Ada, options: Phone);

        await ada.Messages.TapAsync();
        await ada.Page.Mouse.MoveAsync(0, 0);

        await Expect(ada.Button("Reply")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_actions_of_a_message_taller_than_the_screen_stay_in_view()
    {
        await SendMessage(string.Join('\n', Numbered(1, 80)));
        var ada = await Open(Ada);
        await Expect(ada.Messages).ToBeVisibleAsync();

        await ada.Page.Mouse.MoveAsync(600, 400);

        await Expect(ada.Button("Reply")).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task The_focus_stays_on_a_reaction_and_goes_to_its_message_when_the_last_one_is_taken_back()
    {
        var message = await SendMessage("hello");
        await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: true);
        var ada = await Open(Ada);

        await ada[".reaction"].PressAsync("Enter");
        await Expect(ada[".reaction[title='Gaël, Ada']"]).ToBeFocusedAsync();
        await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: false);
        await Expect(ada[".reaction[title=Ada]"]).ToBeFocusedAsync();
        await ada.Page.Keyboard.PressAsync("Enter");

        await Expect(ada[".reaction"]).ToHaveCountAsync(0);
        await Expect(ada.Message("hello")).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData("Add a reaction", "#picker", "m20")]
    [InlineData("More actions", "#menu", "m9")]
    public async Task A_popover_opens_at_its_button_and_inside_the_screen(string button, string popover, string message)
    {
        await SendMany(20);
        var ada = await Open(Ada);
        await ada.Message(message).HoverAsync();
        var at = await ada.Button(button).BoundingBoxAsync();

        await ada.Button(button).ClickAsync();

        await Expect(ada[popover]).ToBeInViewportAsync(new() { Ratio = 1 });
        var box = await ada[popover].BoundingBoxAsync();
        Assert.InRange(Math.Max(box.Y - (at.Y + at.Height), at.Y - (box.Y + box.Height)), 0, 8);
        Assert.InRange(at.X + (at.Width / 2), box.X, box.X + box.Width);
    }
}
