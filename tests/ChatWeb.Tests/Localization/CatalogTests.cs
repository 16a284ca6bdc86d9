using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;

namespace ChatWeb.Tests.Localization;

public class CatalogTests
{
    private static readonly string TemplatePath = Repository.PathOf("src/locales/chatweb.pot");

    public static TheoryData<string> Tags => [.. Languages.All.Skip(1).Select(language => language.Tag)];

    [Fact]
    public void Seven_languages_come_with_English() =>
        Assert.Empty(new[] { "ar", "de", "es", "fr", "ja", "pt-BR", "zh-Hans" }.Except(Languages.All.Select(language => language.Tag)));

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_template_has_every_string_of_the_code_and_no_view_writes_bare_words()
    {
        using var folder = new TestFolder();
        var extractor = Repository.PathOf("artifacts/bin/ChatWeb.Extractor/release/ChatWeb.Extractor.dll");

        await new ChildProcess(ChildProcess.Dotnet, [extractor, Repository.PathOf(""), folder["now.pot"]]).Success();

        Assert.True(File.ReadAllText(folder["now.pot"]) == File.ReadAllText(TemplatePath), "Run scripts/translations.");
    }

    [Theory]
    [MemberData(nameof(Tags))]
    public Task Gettext_accepts_the_catalogue(string tag) =>
        new ChildProcess(ChildProcess.Installed("msgfmt"), ["--check", "--output-file=/dev/null", PathOf(tag)]).Success();

    [Theory]
    [MemberData(nameof(Tags))]
    public Task The_catalogue_translates_the_whole_template(string tag) =>
        new ChildProcess(ChildProcess.Installed("msgcmp"), ["--no-fuzzy-matching", PathOf(tag), TemplatePath]).Success();

    [Theory]
    [MemberData(nameof(Tags))]
    public void A_translation_has_the_placeholders_and_tags_of_its_English(string tag)
    {
        // A form for one or two things may spell its count out.
        static string Marks(string text, bool isPlural) => string.Join(' ', Template.Tokens(text)
            .Where(token => token.Kind != TokenKind.Text && !(isPlural && token.Text == "{0}")).Select(token => token.Text).Distinct().Order());

        var differing =
            from entry in Entries(tag)
            let english = entry.GetValueOrDefault("msgid_plural") ?? entry["msgid"]
            from form in entry.Where(field => field.Key.StartsWith("msgstr", StringComparison.Ordinal) && field.Value != "")
            let isPlural = form.Key != "msgstr"
            where Marks(form.Value, isPlural) != Marks(english, isPlural)
            select $"{english}\n{form.Value}";

        Assert.Equal("", string.Join("\n\n", differing));
    }

    [Theory]
    [MemberData(nameof(Tags))]
    public void A_form_that_stands_for_many_numbers_shows_the_number(string tag)
    {
        var catalog = Languages.Find(tag).Catalog;
        var silent =
            from entry in Entries(tag)
            where entry.GetValueOrDefault("msgid_plural")?.Contains("{0}") == true
            from count in new[] { 3, 11, 100, 1_000_000 }
            where !catalog.Translate(entry["msgid"], entry["msgid_plural"], count).Contains("{0}")
            select $"{entry["msgid_plural"]} for {count}";

        Assert.Equal("", string.Join('\n', silent));
    }

    [Theory]
    [MemberData(nameof(Tags))]
    public void Every_date_pattern_writes_the_parts_of_its_date(string tag)
    {
        using var _ = Languages.Find(tag).Use();
        var moment = new DateTime(2020, 3, 23, 9, 41, 0);

        Assert.Contains("41", Dates.Time(moment));
        Assert.Contains("23", Dates.DayAndMonth(moment));
        Assert.All([Dates.Date(moment), Dates.LongDate(moment)], text => Assert.Matches("23.*2020|2020.*23", text));
        Assert.All([Dates.DateAndTime(moment), Dates.WeekdayDateAndTime(moment)], text => Assert.Matches("2020.*41", text));
        Assert.Equal(7, Enum.GetValues<DayOfWeek>().Select(Dates.Weekday).Distinct().Count());
    }

    [Fact]
    public void Styles_write_no_words_and_take_no_side()
    {
        var found =
            from path in Directory.GetFiles(Repository.PathOf("wwwroot/css"), "*.css", SearchOption.AllDirectories)
            from match in Regex.Matches(File.ReadAllText(path), """
                (?x) content:[^;]*"[^"]*[a-z]{2}[^"(]*"\s*; | (margin|padding|border)-(left|right) | ^\s*(left|right): | (text-align|float):\ (left|right)
                """, RegexOptions.Multiline)
            select $"{Path.GetFileName(path)}: {match.Value}";

        Assert.Equal("", string.Join('\n', found));
    }

    private static string PathOf(string tag) => Repository.PathOf($"src/locales/{tag.Replace('-', '_')}.po");

    /// <summary>The fields of each entry but the header.</summary>
    private static IEnumerable<Dictionary<string, string>> Entries(string tag) =>
        File.ReadAllText(PathOf(tag)).Replace("\"\n\"", "").Split("\n\n").Skip(1).Select(entry => Regex.Matches(entry, "(?m)^(msg\\S+) \"(.*)\"$")
            .ToDictionary(field => field.Groups[1].Value, field => Regex.Unescape(field.Groups[2].Value)));
}
