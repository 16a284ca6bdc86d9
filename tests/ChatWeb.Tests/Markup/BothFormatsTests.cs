using System.Text.RegularExpressions;
using ChatWeb.Core.Text;
using CsCheck;

namespace ChatWeb.Tests.Markup;

public class BothFormatsTests
{
    private static readonly TextFormat[] Formats = Enum.GetValues<TextFormat>();

    private static readonly Gen<string> Marks = Gen.OneOf(
        "*", "**", "_", "__", "~", "~~", "~~~", "`", "```", "\\", "[", "]", "](", "(", ")", "!", "\"", ":", "<", ">", "&", ";", "#", "|",
        "-", "+", ".", "@", " ", "  ", "\t", "\n", "\n\n", "\n> ", "\n- ", "\n1. ", "\n3. ", "\n  ", "\n```", "\n|-|\n",
        "\n-|-\n", "[a]: ", "&amp;", "a", "B", "é", "猫", "0", "7", "42", "word", "js", ":tada:", "https://a.example/",
        "](https://a.example/t)", "javascript:x", "<script>")
        .Array[1, 24].Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData("看https://a.example/x，再说。", "https://a.example/x")]
    [InlineData("「https://a.example/x」と（https://a.example/y）", "https://a.example/x https://a.example/y")]
    [InlineData("打开https://a.example就行", "https://a.example")]
    [InlineData("请看https://a.example/x然后说 https://a.example/yを見て", "https://a.example/x https://a.example/y")]
    [InlineData("看https://a.example/第1章 https://a.example/C语言", "https://a.example/第1章 https://a.example/C语言")]
    [InlineData("get('https://a.example/x',1) https://a.example/it's", "https://a.example/x https://a.example/it's")]
    [InlineData("o'brien@a.example u'kim@a.example'", "mailto:o'brien@a.example mailto:kim@a.example")]
    [InlineData("src='https://a.example/x' href=\"https://a.example/y\"", "https://a.example/x https://a.example/y")]
    [InlineData("(https://a.example/A_(b)), https://a.example/c?!", "https://a.example/A_(b) https://a.example/c")]
    [InlineData("https://a.example/wiki/東京・大阪 https://a.example/__init__.py", "https://a.example/wiki/東京・大阪 https://a.example/__init__.py")]
    [InlineData("https://a.example/?v=_a_", "https://a.example/?v=_a_")]
    [InlineData("_see https://a.example/x_, **https://a.example/y**です", "https://a.example/x https://a.example/y")]
    [InlineData("[https://a.example/label](https://a.example/target)", "https://a.example/target")]
    [InlineData("HTTP://host:8080/a, www.a.example.", "HTTP://host:8080/a http://www.a.example")]
    [InlineData("写给first.last+tag@mail.a.example。", "mailto:first.last+tag@mail.a.example")]
    [InlineData("_søren@a.example_, mailto:b@a.example", "mailto:søren@a.example mailto:b@a.example")]
    [InlineData("git@a.example:x/y.git db://u:p@a.example pkg@1.2.3 icon@2x.png", "")]
    [InlineData("xhttps://a.example https:// `https://a.example`", "")]
    public void An_address_starts_and_ends_where_a_reader_thinks(string content, string links) =>
        Assert.All(Formats, format => Assert.Equal(links, string.Join(' ', new Rendered(content, format).Links)));

    [Theory]
    [InlineData("@ada, (@ADA) and @ada.", "@Ada L.|@Ada L.|@Ada L.")]
    [InlineData("请@adaさん", "@Ada L.")]
    [InlineData("_hi @ada_", "@Ada L.")]
    [InlineData("hi @bo_ and _hi @bo__", "@Bo|@Bo")]
    [InlineData("@ada/@bo_", "@Ada L.|@Bo")]
    [InlineData("@ada: npm i @ada/pkg", "@Ada L.")]
    [InlineData("npm i @ada/pkg", "")]
    [InlineData("ada@a.example `@ada` https://a.example/@ada é@ada @adaé", "")]
    public void A_mention_is_a_name_that_stands_by_itself(string content, string mentions) =>
        Assert.All(Formats, format => Assert.Equal(mentions, string.Join('|', new Rendered(content, format).Page.Texts(".mention"))));

    [Fact]
    public void Every_letter_and_digit_that_was_typed_shows_in_order() => Marks.ForAll(20_000, input =>
    {
        // What may disappear is put back: a link's target, an emoji's name and a fence's language.
        var text = new Rendered(input);
        foreach (var link in text.Page.Html.Links)
        {
            // A link whose label is its target looks like a bare address, so there either reading will do.
            var target = Regex.Replace(link.GetAttribute("href"), "^mailto:.*", "");
            link.Append(text.Page.Html.CreateTextNode(target == link.TextContent ? $"⟦{target}⟧" : target));
        }
        foreach (var code in text.Elements.Where(element => element.LocalName == "code"))
            code.Prepend(text.Page.Html.CreateTextNode(code.ClassName?.Replace("language-", "") ?? ""));
        var shown = Regex.Replace(text.Shown, @"🎉|🅰️|❌", emoji => Emoji.NameOf(emoji.Value));

        var letters = Regex.Replace(shown, @"[^\p{L}\p{Nd}⟦⟧]", "").Replace("⟦", "(").Replace("⟧", ")?");
        Assert.Matches($"^{letters}$", string.Concat(input.Where(char.IsLetterOrDigit)));
    });

    [Fact]
    public void No_formatting_that_was_typed_is_empty_and_text_without_any_is_unchanged() => Marks.ForAll(10_000, input =>
    {
        var text = new Rendered(input = UserInput.Message($"{input}.", mayBeEmpty: true));

        Assert.All(
            text.Page.Html.QuerySelectorAll("p, em, strong, del, code, a, blockquote, li, table"),
            element => Assert.NotEmpty(element.TextContent.Trim()));
        if (text.Elements.Count() == 1 && !input.Contains(':'))
            Assert.Equal(Regex.Replace(input, @"\A\s*\n", ""), text.Shown);
    });

    [Fact]
    public void No_text_makes_an_element_attribute_or_link_outside_the_safe_set() => Marks.ForAll(5000, content =>
        Assert.All(Formats.SelectMany(format => new Rendered(content, format).Elements), element => Assert.True(
            "p em strong del code pre span a bdi blockquote ul ol li hr div table tbody tr th td h3 h4 h5 h6".Split(' ').Contains(element.LocalName)
            && element.Attributes.All(
                attribute => "dir class href target rel title tabindex start data-person aria-level".Split(' ').Contains(attribute.Name))
            && element.GetAttribute("href")?.Split(':')[0] is null or "https" or "http" or "mailto")));

    [Theory]
    [InlineData("> ")]
    [InlineData("[")]
    [InlineData("*a ")]
    [InlineData("- ")]
    [InlineData("*a _b ")]
    public void Text_that_nests_without_end_still_shows(string opener)
    {
        var content = string.Concat(Enumerable.Repeat(opener, 6000)) + "end";

        Assert.All(Formats, format => Assert.EndsWith(content[100..], new Rendered(content, format).Shown));
    }
}
