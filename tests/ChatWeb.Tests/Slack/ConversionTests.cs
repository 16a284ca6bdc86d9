using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;
using ChatWeb.Tests.Markup;
using CsCheck;

namespace ChatWeb.Tests.Slack;

/// <summary>What a message in Slack's shape shows, whether it is imported or posted. Its JSON may use single quotes.</summary>
public class ConversionTests
{
    [Theory]
    [InlineData("*/5 * * * *", "<p>*/5 * * * *</p>")]
    [InlineData("*/5 */2 * * * cp a/* b", "<p>*/5 */2 * * * cp a/* b</p>")]
    [InlineData("*job: 0,*/5 * * * *", "<p>*job: 0,*/5 * * * *</p>")]
    [InlineData("_see https://a.example/A_(b)_ (https://a.example/c)",
        "<p><em>see <a>https://a.example/A_(b)</a></em> (<a>https://a.example/c</a>)</p>")]
    [InlineData("<https://a.example/x | :tada: a >", "<p><a>🎉 a</a></p>")]
    [InlineData("| a |\\n|---|\\n[!GOOD]", "<p>| a |\n|---|\n[!GOOD]</p>")]
    public void Text_keeps_what_is_no_markup(string text, string outline)
    {
        Assert.Equal(outline, Shown($"{{'text': '{text}'}}").Outline);
        Assert.Contains(outline, Shown($"{{'attachments': [{{'color': 'good', 'text': '{text}'}}]}}").Outline);
        Assert.DoesNotContain(Shown($"{{'text': '{text}'}}").Links, link => link.Contains('%'));
    }

    [Theory]
    [InlineData("{'title': ':tada: <https://a.example|Build 7> passed'}", "🎉 <a>Build 7</a> passed")]
    [InlineData("{'title': ':tada: <https://b.example|Build>', 'title_link': 'https://a.example'}", "<a>🎉 Build</a>")]
    [InlineData("{'author_name': ':tada: Kim', 'author_link': 'https://a.example'}", "<a>🎉 Kim</a>")]
    [InlineData("{'fields': [{'title': '<https://a.example|Host> :tada:', 'value': 'x'}]}", "<a>Host</a> 🎉")]
    [InlineData("{'actions': [{'type': 'button', 'text': 'Runbook :tada:', 'url': 'https://a.example'}]}", "<a>Runbook 🎉</a>")]
    [InlineData("{'blocks': [{'type': 'actions', 'elements': [{'type': 'button', 'text': {'text': ':tada:'}, 'url': 'https://a.example'}]}]}", "<a>🎉</a>")]
    [InlineData("{'blocks': [{'type': 'video', 'title': {'text': 'Demo'}, 'video_url': 'https://a.example'}]}", "🎬 <a>Demo</a>")]
    public void Titles_buttons_and_labels_have_their_emoji_and_links(string attachment, string outline)
    {
        var shown = Shown($"{{'attachments': [{attachment}]}}");

        Assert.Contains(outline, shown.Outline);
        Assert.Equal(["https://a.example"], shown.Links);
    }

    [Theory]
    [InlineData("good #36a64f 2eb886 #0f0 green", "✓")]
    [InlineData("warning #daa038 #FFCC00 orange", "!")]
    [InlineData("danger #a30200 #e01e5a #E45959 red", "✕")]
    [InlineData("#439FE0 #764FA5", "i")]
    [InlineData("D0D0D0 #000 nonsense #12", null)]
    public void A_colour_has_a_sign_on_the_page_and_in_a_preview(string colours, string? sign) => Assert.All(colours.Split(' '), colour =>
    {
        var (content, conversion) = Convert($"{{'attachments': [{{'color': '{colour}', 'text': 'Build'}}]}}");

        Assert.Equal(sign, new Rendered(content, conversion.Format).Page.Texts("blockquote > .sign[aria-label]").SingleOrDefault());
        Assert.Equal(
            sign is null or "i" ? "Build" : $"{sign} Build",
            string.Concat(new MessageText(content, conversion.Format).Plain([]).Select(run => run.Text)));
    });

    [Fact]
    public void Stored_CommonMark_gains_neither_tables_nor_tones() =>
        Assert.Empty(new Rendered("| a |\n|---|\n\n> [!GOOD]\n> x", TextFormat.CommonMark).Page.Texts("table, .sign"));

    [Fact]
    public void A_table_keeps_every_cell_also_inside_an_attachment()
    {
        var table = $$"""
            {'type': 'table', 'column_settings': [null, {'align': 'right'}], 'rows': [
              [{'type': 'raw_text', 'text': ''}, {'type': 'raw_text', 'text': 'a|b\\'}],
              [{'type': 'raw_text', 'text': '- *x*\n2'}, {{Rich(Section("{'type': 'text', 'text': 'c|d', 'style': {'code': true}}"))}},
               {'type': 'raw_number', 'value': 4}]]}
            """;

        Assert.All([$"{{'text': 'no', 'blocks': [{table}]}}", $"{{'attachments': [{{'fallback': 'no', 'blocks': [{table}]}}]}}"], message =>
        {
            var page = Shown(message).Page;
            Assert.Equal(["", "a|b\\", "", "- *x*\n2", "c|d", "4"], page.Texts("th, td"));
            Assert.Equal(["c|d"], page.Texts("td.end code"));
        });
    }

    [Theory]
    [InlineData("ordered 0 -, bullet 1 -, ordered 0 1", "ol1(a ul(b) c)")]
    [InlineData("ordered 0 -, bullet 1 -, ordered 0 -", "ol1(a ul(b) c)")]
    [InlineData("ordered 0 -, ordered 0 -, ordered 0 8", "ol1(a) ol1(b) ol9(c)")]
    [InlineData("bullet 0 -, ordered 2 4, bullet 3 -, bullet 0 -", "ul(a ol5(b ul(c)) d)")]
    [InlineData("bullet 1 -, bullet 0 -", "ul(a b)")]
    public void Lists_nest_and_count_as_they_did(string lists, string shape)
    {
        var elements = lists.Split(", ").Select(list => list.Split(' ')).Select((list, i) => $$"""
            {'type': 'rich_text_list', 'style': '{{list[0]}}', 'indent': {{list[1]}}, 'offset': {{list[2].Replace("-", "null")}},
             'elements': [{{Section($"{{'type': 'text', 'text': '{(char)('a' + i)}'}}")}}]}
            """);

        var html = Shown($"{{'text': 'no', 'blocks': [{Rich(string.Join(',', elements))}]}}").Page.Text;

        html = Regex.Replace(Regex.Replace(html, @"<(ul|ol)(?: start=""(\d+)"")?>", " $1$2("), "</[uo]l>", ")");
        Assert.Equal(shape, Regex.Replace(Regex.Replace(html, "<[^>]*>", ""), @"\s+", " ").Trim());
    }

    [Fact]
    public void Any_text_in_any_styles_shows_exactly_those()
    {
        var text = Gen.OneOf(
            "a", "B", "7", "猫", "é", "。", "🎉", "€", ".", "*", "_", "~", "\\", "[", "!", "#", "&amp;", "<b>", "-", "|", " ", "\n")
            .Array[1, 3].Select(string.Concat);

        Gen.Select(text, Gen.Int[0, 7]).Array[1, 6].ForAll(4000, pieces =>
        {
            var elements = pieces.Select(piece => new
            {
                type = "text",
                text = piece.Item1,
                style = new { bold = (piece.Item2 & 1) > 0, italic = (piece.Item2 & 2) > 0, strike = (piece.Item2 & 4) > 0 },
            });
            var (content, _) = Convert($"{{'blocks': [{Rich(Section(JsonSerializer.Serialize(elements)[1..^1]))}]}}");

            Assert.Equal(
                pieces.SelectMany(piece => Letters(piece.Item1, piece.Item2)),
                new MessageText(content, TextFormat.Extended).Blocks.SelectMany(section => Styles(section, 0)));
        });

        static IEnumerable<string> Letters(string text, int style) =>
            text.Replace(MarkdownStyles.Joiner, "").Where(sign => !char.IsWhiteSpace(sign)).Select(sign => $"{sign}{style}");
        static IEnumerable<string> Styles(MarkupNode node, int style) => node is Literal literal
            ? Letters(literal.Text, style)
            : node.Children.SelectMany(part => Styles(part, style | (node is Styled styled ? new[] { 2, 1, 4 }[(int)styled.Style] : 0)));
    }

    [Fact]
    public void Styles_gain_a_joiner_only_where_Markdown_needs_one_and_search_passes_over_it()
    {
        string Written(params (string Text, bool IsBold, bool IsItalic)[] parts) =>
            MarkdownStyles.Of(parts.Select(part => new StyledPart(part.Text, part.IsBold, part.IsItalic, IsStruck: false)));

        Assert.Equal("un**believ**able", Written(("un", false, false), ("believ", true, false), ("able", false, false)));
        Assert.Equal("***Note:*** read", Written(("Note: ", true, true), ("read", false, false)));
        Assert.Equal(SearchTokenizer.Index("ab"),
            new SearchableText(new(Written(("a", true, false), ("b", false, true)), TextFormat.CommonMark), [], null).Index());
    }

    [Fact]
    public void A_block_takes_the_names_that_only_the_text_has_and_keeps_a_mention_apart_from_its_neighbours()
    {
        var line = Section("""
            {'type': 'text', 'text': 'cc'}, {'type': 'user', 'user_id': 'U1'}, {'type': 'text', 'text': 'san '}, {'type': 'user', 'user_id': 'U9'},
            {'type': 'text', 'text': ' '}, {'type': 'usergroup', 'usergroup_id': 'S1'}, {'type': 'text', 'text': ' '},
            {'type': 'broadcast', 'range': 'here'}, {'type': 'emoji', 'name': '+1', 'skin_tone': 3, 'url': 'https://a.example'}, {'type': 'novel'}
            """);
        var (content, conversion) = Convert($"{{'text': '<@U9|gone> <!subteam^S1|@ops>', 'blocks': [{Rich(line)}]}}");
        var shown = new Rendered(content, conversion.Format);

        Assert.Equal("cc@Ada L.san @gone @ops @here👍🏼", shown.Shown.Replace(MarkdownStyles.Joiner, ""));
        Assert.Equal(["@Ada L.", "@here"], shown.Page.Texts(".mention"));
        Assert.Equal([SlackLosses.UnknownParts], conversion.Losses);
    }

    [Theory]
    [InlineData("*")]
    [InlineData("🎉")]
    public void Text_is_cut_after_as_many_of_the_senders_characters_as_a_message_holds(string sign)
    {
        string Repeated(int count) => string.Concat(Enumerable.Repeat(sign, count));
        const string Notice = "\n(Cut here: the message had over 40,000 characters.)";

        Assert.Equal(Repeated(40_000), Shown($"{{'text': '{Repeated(40_000)}'}}").Shown);
        Assert.Equal(Repeated(40_000) + Notice, Shown($"{{'text': '{Repeated(40_001)}', 'attachments': [{{'text': 'more'}}]}}").Shown);
        Assert.Equal([Repeated(39_997)], Shown($"{{'text': '```{Repeated(50_000)}```'}}").Page.Texts("pre code"));
    }

    [Fact]
    public void A_long_label_is_not_written_out_for_each_use_of_its_id() => Assert.InRange(
        Convert($"{{'text': '<@U|{new string('a', 20_000)}>{string.Concat(Enumerable.Repeat("<@U>", 1000))}'}}").Content.Length, 20_000,
        110_000);

    private static string Rich(string elements) => $"{{'type': 'rich_text', 'elements': [{elements}]}}";

    private static string Section(string elements) => $"{{'type': 'rich_text_section', 'elements': [{elements}]}}";

    private static (string Content, SlackConversion Conversion) Convert(string json)
    {
        var conversion = new SlackConversion(id => id == "U1" ? new(new(1), "ada", "Ada L.") : null, _ => null, Limits.MaxMessageLength);
        return (new SlackMessageConverter(conversion).Of(LooseJson.Parse(json.Replace('\'', '"'))), conversion);
    }

    private static Rendered Shown(string json) => Convert(json) is var (content, conversion) ? new(content, conversion.Format) : null;
}
