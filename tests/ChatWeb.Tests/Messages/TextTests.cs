using System.IO.Compression;
using ChatWeb.Web;
using CsCheck;
using Microsoft.AspNetCore.Http;

namespace ChatWeb.Tests.Messages;

public class TextTests
{
    private const string Seed = "0000000000001";

    private static readonly Gen<string> Tricky = Gen.OneOf(
        "<", ">", "<script>", "</p>", "&", "&lt;", "[", "](", ")", "![", "javascript:x", "https://a.example/", "\"", "'", "`", "```", "\n", " ", "*", "_", "~~", "@ada", "onx=y", "\\", "猫", "[a]: ", "{.x}")
        .Array[1, 14].Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData("**bold** and `code`", "strong, code", "bold|code")]
    [InlineData("```js\nlet a = '<b>';\n```", "pre code", "let a = '<b>';")]
    [InlineData("see https://example.com/a_b_c_d.", "a", "https://example.com/a_b_c_d")]
    [InlineData("<b>raw</b>", "p", "<b>raw</b>")]
    [InlineData("[click](javascript:alert(1))", "p", "[click](javascript:alert(1))")]
    [InlineData("![pixel](https://example.com/p.png)", "a", "pixel")]
    [InlineData("# 5 is next", "p", "# 5 is next")]
    [InlineData("mail ada@example.com, not `@ada`, but @ADA.", ".mention", "@Ada L.")]
    public void Markdown_shows_what_was_meant(string content, string selector, string texts) =>
        Assert.Equal(texts, string.Join('|', Html(content).Texts(selector)));

    [Theory]
    [InlineData(">")]
    [InlineData("[")]
    [InlineData("*a ")]
    [InlineData("- ")]
    public void Markdown_too_deep_to_parse_shows_as_plain_text(string opener)
    {
        var content = string.Concat(Enumerable.Repeat(opener, 10_000)) + "end";

        Assert.Equal([content], Html(content).Texts("body"));
    }

    [Fact]
    public void Marks_past_a_paragraphs_share_show_as_typed_and_code_has_no_such_limit()
    {
        var many = string.Concat(Enumerable.Repeat("*a* ", 251));

        var html = Html($"{many}\n\n```\n{many}\n```\n**next**");

        Assert.Equal(250, html.Texts("em").Length);
        Assert.EndsWith("a a *a*", html.Texts("p")[0]);
        Assert.Equal([many.Trim(), "next"], html.Texts("code, strong"));
    }

    [Fact]
    public void No_text_makes_an_element_attribute_or_link_outside_the_safe_set() => Tricky.Sample(
        content => Html(content).Html.Body.QuerySelectorAll("*").All(element =>
            "p br em strong del code pre a bdi blockquote ul ol li hr".Split(' ').Contains(element.LocalName)
            && element.Attributes.All(
                attribute => "dir class href target rel title tabindex start data-person".Split(' ').Contains(attribute.Name))
            && element.GetAttribute("href")?.Split(':')[0] is null or "https" or "http" or "mailto"),
        seed: Seed, iter: 3000, threads: 1);

    [Fact]
    public void A_cut_keeps_joined_emoji_whole() => Assert.Equal("ab👨‍👩‍👧‍👦…", TypedText.Shorten("ab👨‍👩‍👧‍👦👍🏽", 3));

    [Fact]
    public void Joined_fragments_are_one_valid_gzip_stream() => Tricky.Array[1, 5].Sample(texts =>
    {
        var context =
            new DefaultHttpContext { Request = { Headers = { AcceptEncoding = "gzip" } }, Response = { Body = new MemoryStream() } };
        Fragment.Send(context, "text/html", [.. texts.Select(Fragment.Of)]).Wait();
        context.Response.Body.Position = 0;
        return new StreamReader(new GZipStream(context.Response.Body, CompressionMode.Decompress)).ReadToEnd() == string.Concat(texts);
    }, seed: Seed, threads: 1);

    private static Answer Html(string content) => new(null, MessageText.Html(content, [new(new(1), "ada", "Ada L.")]));
}
