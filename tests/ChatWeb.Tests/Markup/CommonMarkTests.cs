namespace ChatWeb.Tests.Markup;

/// <summary>Programs, imports and version 1.0 have stored this format, so what it shows stays as it is.</summary>
public class CommonMarkTests
{
    [Theory]
    [InlineData(@"\*a\* \\ \_ &amp; &lt;b>", @"<p>*a* \ _ &amp; &lt;b&gt;</p>")]
    [InlineData("__a__ 2*3*4 ~~b~~ `c`", "<p><strong>a</strong> 2<em>3</em>4 <del>b</del> <code>c</code></p>")]
    [InlineData("```js\nlet a = '<b>';\n```", "<pre><code>let a = '&lt;b&gt;';\n</code></pre>")]
    [InlineData("    indented", "<pre><code>indented\n</code></pre>")]
    [InlineData("> a\nb\n\n---", "<blockquote><p>a\nb</p></blockquote>\n<hr>")]
    [InlineData("+ a\n+ b", "<ul><li>a</li>\n<li>b</li></ul>")]
    [InlineData(@"<https://a.example> https://a.example/b\_", "<p><a>https://a.example</a> <a>https://a.example/b_</a></p>")]
    [InlineData("![pixel](https://a.example/p.png)", "<p><a>pixel</a></p>")]
    [InlineData("[click](javascript:alert(1))", "<p>[click](javascript:alert(1))</p>")]
    [InlineData("# 5 is next :tada:", "<p># 5 is next :tada:</p>")]
    [InlineData("a | b\n--|--", "<p>a | b\n--|--</p>")]
    [InlineData("[only]: definition", "<p>[only]: definition</p>")]
    public void CommonMark_shows_what_was_meant(string content, string outline) =>
        Assert.Equal(outline, new Rendered(content, TextFormat.CommonMark).Outline);

    [Fact]
    public void Marks_past_a_paragraphs_share_show_as_typed_and_code_has_no_such_limit()
    {
        var many = string.Concat(Enumerable.Repeat("*a* ", 251));

        var html = new Rendered($"{many}\n\n```\n{many}\n```\n**next**", TextFormat.CommonMark).Page;

        Assert.Equal(250, html.Texts("em").Length);
        Assert.EndsWith("a a *a*", html.Texts("p")[0]);
        Assert.Equal([many.Trim(), "next"], html.Texts("code, strong"));
    }

    [Fact]
    public void A_recorded_mention_shows_whatever_follows_it() =>
        Assert.Contains("@Ada L.</bdi>/team", new MessageText("@ada/team", TextFormat.CommonMark).Html([new(new(1), "ada", "Ada L.")]));
}
