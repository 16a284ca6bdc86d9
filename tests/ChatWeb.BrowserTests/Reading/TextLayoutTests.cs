namespace ChatWeb.BrowserTests.Reading;

public class TextLayoutTests : BrowserTest
{
    [Fact]
    public async Task Spaces_stay_and_each_line_has_its_own_direction()
    {
        const string Typed = "**left**    gap\n  indented\n**مرحبا** بكم\n_again_";
        var ada = await Open(Ada);

        await ada.Say(Typed);

        await Expect(ada.Messages).ToHaveCountAsync(1);
        Assert.Equal(Typed.Replace("*", "").Replace("_", ""), await ada.Messages.InnerTextAsync());
        var (text, arabic, last) = (await Box(ada.Messages), await Box(ada[".text strong"].Last), await Box(ada[".text em"]));
        Assert.Equal(text.X + text.Width, arabic.X + arabic.Width, tolerance: 1);
        Assert.Equal(text.X, last.X, tolerance: 1);
    }

    [Theory]
    [InlineData(99)]
    [InlineData(1986)]
    [InlineData(123_456_789)]
    public async Task A_lists_number_stays_inside_the_message(int start)
    {
        // A marker cannot be measured. The struck copy has its font and weight, and so its width.
        await SendMessage($"{start}. **item**\n~~{start}.~~");
        var ada = await Open(Ada, options: Phone);

        var (text, item, number) = (await Box(ada[".window .text"]), await Box(ada["li strong"]), await Box(ada[".text > p del"]));

        Assert.True(item.X - text.X >= number.Width, $"The number needs {number.Width} px, and has {item.X - text.X}.");
    }

    [Fact]
    public async Task A_wide_table_scrolls_by_itself_on_a_phone()
    {
        string Row(string cell) => string.Join('|', Enumerable.Repeat(cell, 12));
        await SendMessage($"{Row("heading")}\n{Row("--")}\n{Row("cell")}");
        var ada = await Open(Ada, options: Phone);

        await Expect(ada["td"].Last).Not.ToBeInViewportAsync();
        await ada[".table"].EvaluateAsync("table => { table.scrollLeft = table.scrollWidth; }");

        await Expect(ada["td"].Last).ToBeInViewportAsync();
        await Expect(ada[".window .author"]).ToBeInViewportAsync();
    }

    [Fact]
    public async Task A_screen_reader_is_told_what_is_struck_out()
    {
        var gael = await Open(Gael);

        await SendMessage("on ~~Monday~~ Tuesday");

        await Expect(gael["#announcer"]).ToContainTextAsync("on (struck out: Monday) Tuesday");
    }

    private static Task<LocatorBoundingBoxResult> Box(ILocator element) => element.BoundingBoxAsync();
}
