namespace ChatWeb.Tests.Markup;

public class GfmTests
{
    private static Rendered Of(string content) => new(content, TextFormat.Gfm);

    [Theory]
    [InlineData("# One\n## *Two*\n###### Six", "h3, h4 em, h6", "One|Two|Six")]
    [InlineData("Title\n===\nbody", "h3, p", "Title|body")]
    [InlineData("#123 is a ticket", "p", "#123 is a ticket")]
    [InlineData("a | b\n--|--:\n1 | 2\nafter", "th, td.end, p", "a|b|2|after")]
    [InlineData("before\n| a | b |\n| - | - |\n1 | `x\\|y`", "p, th, td code", "before|a|b|x|y")]
    [InlineData("> | a |\n> |---|\n> | 1 |", "blockquote :is(th, td)", "a|1")]
    [InlineData("- | a |\n  |---|\n- b", "li th, li + li", "a|b")]
    [InlineData("| not a table |\n| at all |", "p", "| not a table |\n| at all |")]
    [InlineData("a | b | c\n--|--", "p", "a | b | c\n--|--")]
    [InlineData("> [!GOOD]\n> passed", "blockquote.good p", "passed")]
    public void It_shows_what_was_meant(string content, string selector, string shown) =>
        Assert.Equal(shown, string.Join('|', Of(content).Page.Texts(selector)));

    [Fact]
    public void A_task_list_has_boxes_that_cannot_be_changed()
    {
        var page = Of("- [x] done\n- [ ] open\n\n[x] prose").Page;

        Assert.Equal(["done"], page.Texts("li:has(input[checked][disabled])"));
        Assert.Equal(["open"], page.Texts("li:has(input[disabled]:not([checked]))"));
        Assert.Equal(["[x] prose"], page.Texts("body > p"));
    }

    [Fact]
    public void A_preview_keeps_the_boxes() =>
        Assert.Equal("Plan\n• ☑ a\n• ☐ b", string.Concat(new MessageText("# Plan\n- [x] a\n- [ ] b", TextFormat.Gfm).Plain([]).Select(run => run.Text)));

    [Theory]
    [InlineData("# Plan")]
    [InlineData("- [x] a")]
    public void An_edit_keeps_what_the_composer_cannot_say(string content) =>
        Assert.Equal(TextFormat.Gfm, new EditableText(new(content, TextFormat.Gfm)).After($"{content} more").Format);
}
