namespace ChatWeb.Tests.Markup;

/// <summary>Where the composer's format differs from that of version 1.1, in which stored messages stay.</summary>
public class ComposerFormatTests
{
    [Theory]
    [InlineData("```\n_a_``` and so", "<pre><code>_a_\n</code></pre>\n<p>and so</p>")]
    [InlineData("see ```x\n_a_ ```, ok", "<p>see</p>\n<pre><code>x\n_a_ \n</code></pre>\n<p>, ok</p>")]
    [InlineData("```\n_a_```です", "<pre><code>_a_\n</code></pre>\n<p>です</p>")]
    [InlineData("```\na``` or\n```\nb\n```", "<pre><code>a\n</code></pre>\n<p>or</p>\n<pre><code>b\n</code></pre>")]
    [InlineData("＠ada, ＠ａｄａさん", "<p><bdi>@Ada L.</bdi>, <bdi>@Ada L.</bdi>さん</p>")]
    [InlineData("[docs](https://)", "<p>[docs](https://)</p>")]
    [InlineData(":TADA: :Wave:", "<p>🎉 👋</p>")]
    public void What_was_meant_shows_and_a_stored_message_stays_as_it_was(string typed, string outline)
    {
        Assert.Equal(outline, new Rendered(typed).Outline);
        Assert.NotEqual(outline, new Rendered(typed, TextFormat.Chat).Outline);
    }

    [Theory]
    [InlineData("```\ntype ``` to start\n```", "type ``` to start")]
    [InlineData("```\nf(\"```\")\ng(\"```\")\n```", "f(\"```\")\ng(\"```\")")]
    public void Marks_inside_a_closed_block_are_code(string typed, string code) =>
        Assert.Equal([code], new Rendered(typed).Page.Texts("pre"));

    [Theory]
    [InlineData("＠nobody and a＠ada")]
    [InlineData("std::Vec:Map: :NoSuchEmoji:")]
    public void What_only_looks_like_a_name_stays_as_typed(string typed) => Assert.Equal(typed, new Rendered(typed).Shown);

    [Theory]
    [InlineData("| a | b |\n|--|--|\n| 1 | 2 |", "use grep | wc")]
    [InlineData("a | b\n--|--\n1 | 2", "Then pipe it to grep | wc.")]
    [InlineData("a | b\n--|--\n1 | 2", "Then run cat | grep | wc")]
    [InlineData("a | b\n--|--\n1 | 2", "Try `a|b`")]
    public void A_sentence_under_a_table_is_no_row(string table, string sentence)
    {
        Assert.Equal(2, new Rendered($"{table}\n{sentence}").Page.Texts("tr").Length);
        Assert.Equal(3, new Rendered($"{table}\n{sentence}", TextFormat.Chat).Page.Texts("tr").Length);
    }

    [Theory]
    [InlineData("Mary Ann | yes")]
    [InlineData("2 | It works.")]
    public void A_row_needs_no_outer_pipes_if_its_table_has_none(string row) =>
        Assert.Equal(3, new Rendered($"a | b\n--|--\n1 | 2\n{row}").Page.Texts("tr").Length);

    [Fact]
    public void An_edit_keeps_the_format_of_a_stored_message_that_would_look_different() => Assert.Equal(
        [TextFormat.Chat, TextFormat.Composer],
        ((string[])[":TADA:", "hello"]).Select(stored => new EditableText(new(stored, TextFormat.Chat)).After($"{stored} again").Format));
}
