namespace ChatWeb.Tests.Markup;

/// <summary>A character disappears only where it plainly asked for formatting, and that formatting shows.</summary>
public class ChatFormatTests
{
    [Theory]
    [InlineData(@"D:\work\.git\hooks")]
    [InlineData(@"\\files\share\_tmp\a_")]
    [InlineData("cd C:\\\ndir E:\\")]
    [InlineData(@"\*not\* \_so\_ \`")]
    [InlineData(@"¯\_(ツ)_/¯ twice ¯\_(ツ)_/¯")]
    [InlineData("6*7*8 and 2**10 + 3**4")]
    [InlineData("(a)**(b) + (c)**(d)")]
    [InlineData("3个*2箱*5元")]
    [InlineData("SUM(*) / COUNT(*)")]
    [InlineData("def f(*args, **kwargs): g(**a, b**c)")]
    [InlineData("char *a, *b")]
    [InlineData("Node *n = (Node*) next;")]
    [InlineData("void copy(uint8_t *to, const char* from)")]
    [InlineData("grep \"^ *todo.*\" or LIKE '_ab_'")]
    [InlineData("用户张**，地址北京市**区")]
    [InlineData("if __name__ == \"__main__\": __x__")]
    [InlineData("snake_case_name, _private_.py")]
    [InlineData("資料_最終_版.xlsx")]
    [InlineData("app/**/*.cs, test/**/*.cs, **/bin/**")]
    [InlineData("*.log or core.*")]
    [InlineData("/*why*/ find . -name \"*tmp*\"")]
    [InlineData("* * * * * run\n* 5 * * * run\n*/5 * * * * run")]
    [InlineData("pass****word, f***ing s***")]
    [InlineData("(*^_^*) *_* -_- ~~(>_<)~~ (*ﾟ▽ﾟ*)")]
    [InlineData("about ~5 to ~7, ~/a and ~/b")]
    [InlineData("**half")]
    [InlineData("**a*")]
    [InlineData("** **")]
    [InlineData("*one\ntwo*")]
    [InlineData("**one\n\ntwo**")]
    [InlineData("it`s not, isn`t it")]
    [InlineData("` `")]
    [InlineData("```never closed\ncode")]
    [InlineData("```\n```")]
    [InlineData("type ``` to start")]
    [InlineData("~~~ yay ~~~\n~~~ yay ~~~")]
    [InlineData("[WARN]: low\n[FAIL]: \"no disk\"")]
    [InlineData("rows[n](x \"y\")")]
    [InlineData("[click](javascript:alert(1))")]
    [InlineData("[\u200B](x)")]
    [InlineData("1) one\n2) two")]
    [InlineData("007. Bond")]
    [InlineData("1.")]
    [InlineData("*")]
    [InlineData("- ")]
    [InlineData("- - -")]
    [InlineData("---")]
    [InlineData("Title\n===")]
    [InlineData("# 5 is next")]
    [InlineData(">=2")]
    [InlineData(">>> 1 + 1")]
    [InlineData("+ new\n- old")]
    [InlineData("- old\n+ new\n  same\n- gone")]
    [InlineData("@@ -1,3 +1,2 @@\n a: 1\n- b: 2\n c: 3")]
    [InlineData("  100\n- 20\n= 80")]
    [InlineData("keys:\n  - a\n  - b")]
    [InlineData("    four spaces\n\ttab")]
    [InlineData("a    b\n\n\nc")]
    [InlineData("&nbsp; &#65; &amp; <b>raw</b>")]
    [InlineData("a | b\nc | d")]
    [InlineData("a | b\n|---|")]
    [InlineData("12:00:00 root:x:0:0 std::thread::id :not_an_emoji: rows[:100:]")]
    [InlineData("npm i @ada/pkg, @ada@social, @adaé")]
    public void What_did_not_plainly_ask_for_formatting_stays_as_typed(string input)
    {
        var text = new Rendered(input);

        Assert.Equal(input, text.Shown);
        Assert.Equal(["p"], text.Elements.Select(element => element.LocalName));
    }

    [Theory]
    [InlineData("*a* _b_ **c** __d e__ ~~f~~", "<p><em>a</em> <em>b</em> <strong>c</strong> <strong>d e</strong> <del>f</del></p>")]
    [InlineData(
        "***a*** ***b** c* **d *e***",
        "<p><em><strong>a</strong></em> <em><strong>b</strong> c</em> <strong>d <em>e</em></strong></p>")]
    [InlineData("**_a_** (_b_), *c*'s **un**told", "<p><strong><em>a</em></strong> (<em>b</em>), <em>c</em>'s <strong>un</strong>told</p>")]
    [InlineData("**use COUNT(*)** or _my_var_", "<p><strong>use COUNT(*)</strong> or <em>my_var</em></p>")]
    [InlineData("a long *long* way, *really (twice)*", "<p>a long <em>long</em> way, <em>really (twice)</em></p>")]
    [InlineData("~~one\ntwo~~", "<p><del>one\ntwo</del></p>")]
    [InlineData("这是**「重点」**和*斜体*，~~不要~~了", "<p>这是<strong>「重点」</strong>和<em>斜体</em>，<del>不要</del>了</p>")]
    [InlineData("Vim**の設定**2つ、`a b`です", "<p>Vim<strong>の設定</strong>2つ、<code>a b</code>です</p>")]
    [InlineData(@"`**a** :tada: @ada \` and `` `b` ``", @"<p><code>**a** :tada: @ada \</code> and <code>`b`</code></p>")]
    [InlineData("```SQL\nselect *\n\n  from t\n```", "<pre><code>select *\n\n  from t\n</code></pre>")]
    [InlineData("```update\nset a\n```", "<pre><code>update\nset a\n</code></pre>")]
    [InlineData("```go\n```", "<pre><code>go\n</code></pre>")]
    [InlineData("try ```ls\npwd```\nok", "<p>try</p>\n<pre><code>ls\npwd\n</code></pre>\n<p>ok</p>")]
    [InlineData("```\nprint(\"```\")\n``` there", "<pre><code>print(&quot;```&quot;)\n</code></pre>\n<p>there</p>")]
    [InlineData("````\n```\n````", "<pre><code>```\n</code></pre>")]
    [InlineData("~~~\n> a\n~~~", "<pre><code>&gt; a\n</code></pre>")]
    [InlineData("> a\n>\n> > b\nc", "<blockquote><p>a</p>\n<blockquote><p>b</p></blockquote></blockquote>\n<p>c</p>")]
    [InlineData(">\u3000引用", "<blockquote><p>引用</p></blockquote>")]
    [InlineData("- a\n  more\n    - b\n* c\nd", "<ul><li>a\nmore\n  - b</li>\n<li>c</li></ul>\n<p>d</p>")]
    [InlineData("1. a\n    - b\n2. c", "<ol><li>a<ul><li>b</li></ul></li>\n<li>c</li></ol>")]
    [InlineData("1. a\n\n   ```\n   b\n   ```", "<ol><li>a<pre><code>b\n</code></pre></li></ol>")]
    [InlineData(
        "a | b\n-|-:\n`|` | 2 | 3\nc",
        "<div><table><tr><th>a</th><th>b</th></tr>\n<tr><td><code>|</code></td><td>2</td><td>3</td></tr></table></div>\n<p>c</p>")]
    [InlineData("![**a** [b]](https://a.example/(c))", "<p>!<a><strong>a</strong> [b]</a></p>")]
    [InlineData("好:+1::skin-tone-3::tada:的 _:x:_", "<p>好👍🏼🎉的 <em>❌</em></p>")]
    public void What_asked_for_formatting_gets_it(string input, string outline) => Assert.Equal(outline, new Rendered(input).Outline);

    [Theory]
    [InlineData("2. b\n4. d\n5. e")]
    [InlineData("9. i\n8. h")]
    [InlineData("1. a\n1. a")]
    [InlineData("0. zero")]
    [InlineData("1986. A fine year")]
    public void A_list_keeps_its_numbers(string input)
    {
        var text = new Rendered(input);

        Assert.Equal(input, text.Shown);
        Assert.Equal(input.Split('\n').Length, text.Page.Texts("li").Length);
    }
}
