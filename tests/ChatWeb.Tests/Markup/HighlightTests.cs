using ChatWeb.Core.Markup.Highlighting;
using CsCheck;

namespace ChatWeb.Tests.Markup;

public class HighlightTests
{
    /// <summary>Each token is its kind's first letters, a colon and its text.</summary>
    [Theory]
    [InlineData("cs", "var s = \"a // b\"; // done", "Ke:var|Te:\"a // b\"|Co:// done")]
    [InlineData("C", "#include <a.h>\nint x2 = 0x1F; /* a\nb */", "Ke:#include|Ke:int|Nu:0x1F|Co:/* a\nb */")]
    [InlineData("python", "def f(): return '''a'b''' # c", "Ke:def|Ke:return|Te:'''a'b'''|Co:# c")]
    [InlineData("js", "x.default = `a\nb` + 1.5", "Te:`a\nb`|Nu:1.5")]
    [InlineData("go", "func main() {}", "Ke:func")]
    [InlineData("rust", "fn f<'a>(s: &'a str)", "Ke:fn")]
    [InlineData("sh", "echo don't $#x a#b --in # it's", "Ke:echo|Co:# it's")]
    [InlineData("sql", "SELECT 'a' -- b", "Ke:SELECT|Te:'a'|Co:-- b")]
    [InlineData("json", "{\"a\": \"b\\\"\", \"c\": null}", "Na:\"a\"|Te:\"b\\\"\"|Na:\"c\"|Ke:null")]
    [InlineData("yaml", "run-on: http://a # b", "Na:run-on|Co:# b")]
    [InlineData("html", "<a href=\"x\">it's 1</a><!-- b -->", "Ke:a|Na:href|Te:\"x\"|Ke:a|Co:<!-- b -->")]
    [InlineData("vim", "  \" a\nlet s = \"b\"", "Co:\" a|Ke:let|Te:\"b\"")]
    [InlineData("diff", "@@ a\n-b\n+c\n d-e", "Co:@@ a|Re:-b|Ad:+c")]
    [InlineData("java", "\"open if", "Ke:if")]
    [InlineData("text", "if 1", "")]
    public void Code_is_coloured_by_its_language(string language, string code, string tokens) => Assert.Equal(
        tokens,
        string.Join('|', new Rendered($"```{language}\n{code}\n```").Elements.Where(each => each.LocalName == "span")
            .Select(span => $"{span.ClassName[..2]}:{span.TextContent}")));

    [Fact]
    public void Colouring_changes_no_character_and_lets_no_markup_through()
    {
        string[] languages =
            "c cs java kotlin swift js go rust php python ruby lua haskell vim sh ps1 sql hcl json yaml toml css html diff".Split();
        var parts = Gen.OneOf(
            "if", " ", "\n", "\"", "'", "\"\"\"", "\\", "/*", "*/", "//", "#", "--", "<b>", "&lt;", "1.", ":", "=", "🎉", "é", "+", "[[");
        Gen.Select(Gen.OneOf(languages), parts.Array[1, 30]).ForAll(500, each =>
        {
            var (language, pieces) = each;
            var code = $"a{string.Concat(pieces)}z";
            var rendered = new Rendered($"```{language}\n{code}\n```");
            Assert.NotNull(CodeGrammar.Of(language));
            Assert.Equal(code + "\n", rendered.Shown);
            Assert.All(rendered.Elements, element => Assert.Contains(element.LocalName, (string[])["pre", "code", "span"]));
        });
    }

    [Theory]
    [InlineData("line\n", 25, "", false)]
    [InlineData("line\n", 40, "", true)]
    [InlineData("word ", 800, "", true)]
    [InlineData("word ", 800, "```\n", false)]
    [InlineData("line\n", 40, "```\n", true)]
    public void A_message_that_would_fill_the_screen_is_folded(string part, int count, string fence, bool isLong) =>
        Assert.Equal(isLong, new MessageText($"{fence}{string.Concat(Enumerable.Repeat(part, count))}\n{fence}", TextFormat.Chat).IsLong);
}
