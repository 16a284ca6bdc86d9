using System.Text.Encodings.Web;
using ChatWeb.Core.Localization;
using ChatWeb.Pages.Shared;
using Microsoft.AspNetCore.Html;

namespace ChatWeb.Tests.Localization;

public class PhraseTests
{
    [Fact]
    public void A_missing_translation_falls_back_to_English() =>
        Assert.Equal("Nobody has translated 7 of these.", Phrase.Of($"Nobody has translated {7} of these.").In(Languages.Find("ja")));

    [Theory]
    [InlineData("ar", "0 | 1 | 2 | 3 10 103 | 11 99 112 | 100 102")]
    [InlineData("fr", "0 1 | 2 100")]
    [InlineData("de", "1 | 0 2 101")]
    [InlineData("ja", "0 1 2 100")]
    public void Counts_take_the_plural_forms_of_the_language(string tag, string groups)
    {
        var forms = groups.Split('|').Select(group => group.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(count => Languages.Find(tag).Catalog.PluralForm(long.Parse(count))).Distinct().Single()).ToList();

        Assert.Equal(forms.Count, forms.Distinct().Count());
    }

    [Theory]
    [InlineData("en", "1,234,567.5")]
    [InlineData("de", "1.234.567,5")]
    [InlineData("fr", "1\u202f234\u202f567,5")]
    public void Numbers_follow_the_language(string tag, string expected) =>
        Assert.Equal(expected, Phrase.Of($"{1_234_567.5:N1}").In(Languages.Find(tag)));

    [Theory]
    [InlineData("en", "Ada, Gaël and Mei")]
    [InlineData("de", "Ada, Gaël und Mei")]
    [InlineData("zh-Hans", "Ada、Gaël和Mei")]
    public void Lists_follow_the_language(string tag, string expected) =>
        Assert.Equal(expected, Lists.And(["Ada", "Gaël", "Mei"]).In(Languages.Find(tag)));

    [Fact]
    public void A_name_is_isolated_in_a_right_to_left_sentence_with_its_sign_but_not_by_itself()
    {
        var arabic = Languages.Find("ar");

        Assert.Equal("\u2068@ada\u2069: 3", Phrase.Of($"@{"ada"}: {3}").In(arabic));
        Assert.Equal("Ada", Phrase.Verbatim("Ada").In(arabic));
    }

    [Fact]
    public void A_value_is_never_read_as_a_placeholder_or_a_tag() =>
        Assert.Equal("<b><bdi>{1}&lt;i&gt;</bdi></b> and <bdi>two</bdi>", Html(new Localizer().Html($"<b>{"{1}<i>"}</b> and {"two"}")));

    [Theory]
    [InlineData("Lies <a>das</a>", "Lies <a href=\"/\">das</a>")]
    [InlineData("<a>das</a> <script>x</script>", "<a href=\"/\">das</a> &lt;script&gt;x&lt;/script&gt;")]
    [InlineData("<a>das</a> <b>fett</b>", "<a href=\"/\">das</a> &lt;b&gt;fett&lt;/b&gt;")]
    [InlineData("<a onclick=\"x\">das</a>", "Read <a href=\"/\">this</a>")]
    [InlineData("<a>das", "Read <a href=\"/\">this</a>")]
    public void A_translation_can_move_the_markup_of_its_English_and_add_none(string translation, string expected)
    {
        using var _ = new Language("de", () => new(new() { ["Read <a>this</a>"] = [translation] }, _ => 0)).Use();

        var html = new Localizer().Html(
            "Read <a>this</a>", item => new HtmlContentBuilder().AppendHtml("<a href=\"/\">").AppendHtml(item).AppendHtml("</a>"));

        Assert.Equal(expected, Html(html));
    }

    [Fact]
    public void A_stored_phrase_is_translated_when_it_is_read()
    {
        var phrase = Lists.Names([.. Enumerable.Range(0, 2000).Select(number => $"n{number}")]);

        var stored = PhraseConverter.FromColumn(PhraseConverter.ToColumn(phrase));

        Assert.All(Languages.All, language => Assert.Equal(phrase.In(language), stored.In(language)));
    }

    [Fact]
    public void A_sentence_that_an_earlier_version_stored_reads_as_it_was() =>
        Assert.Equal("It said {0} and <b>", PhraseConverter.FromColumn("It said {0} and <b>").In(Languages.Find("de")));

    private static string Html(IHtmlContent content)
    {
        using var writer = new StringWriter();
        content.WriteTo(writer, HtmlEncoder.Default);
        return writer.ToString();
    }
}
