using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Text;

/// <summary>Folded text to look for. It matches as a unit, from the beginning of a word.</summary>
/// <param name="IsWhole">Whether it must also end where a word does.</param>
internal sealed partial record SearchTerm(string Text, bool IsWhole = false)
{
    private static readonly string[] ArabicArticles = ["ال", "وال", "بال", "فال", "كال", "لل", "ولل"];

    /// <summary>What may stand before it within a word. Arabic joins "the", "and the" and "for the" to a noun.</summary>
    public string[] Articles => Text is [>= '\u0621' and <= '\u064A', _, ..] ? ArabicArticles : [];

    /// <summary>Spaces part the terms of a query, except inside quotes. A quote that is still open runs to the end.</summary>
    public static List<SearchTerm> Parse(string query) => [.. Tokens().Matches(TextFolding.Fold(query)).SelectMany(Of).Distinct()];

    public bool IsIn(string folded) => PlacesIn(folded).Any();

    public IEnumerable<int> PlacesIn(string folded)
    {
        int Next(int from) => folded.IndexOf(Text, from, StringComparison.Ordinal);
        for (var at = Next(0); at >= 0 && at < folded.Length; at = Next(at + 1))
        {
            if ((MayFollow(Runes.Before(folded, at)) || FollowsArticle(folded, at)) && MayPrecede(Runes.At(folded, at + Text.Length)))
                yield return at;
        }
    }

    private static IEnumerable<SearchTerm> Of(Match token)
    {
        if (token.Groups["phrase"] is { Success: true } phrase)
            return [new(phrase.Value.Trim(), IsWhole: token.Groups["closed"].Success)];

        // Writers differ on whether a space goes between scripts, so their words are looked for apart.
        var hasSymbols = !token.Value.EnumerateRunes().All(Runes.IsWordPart);
        return hasSymbols ? [new(token.Value)] : SearchTokenizer.Split(token.Value).Select(word => new SearchTerm(word));
    }

    private bool FollowsArticle(string folded, int at) => Articles.Any(article =>
        folded.AsSpan(0, at).EndsWith(article, StringComparison.Ordinal) && MayFollow(Runes.Before(folded, at - article.Length)));

    private bool MayFollow(Rune before) => Runes.At(Text, 0) is var first
        && (!first.IsSpaced() || !before.IsSpaced() || (Rune.IsDigit(first) && !Rune.IsDigit(before)));

    // 10.0.0.15 is not a longer way to write 10.0.0.1.
    private bool MayPrecede(Rune after) => Runes.Before(Text, Text.Length) is var last && (IsWhole
        ? !last.IsSpaced() || !after.IsSpaced()
        : !Rune.IsDigit(last) || !Rune.IsDigit(after) || Text.EnumerateRunes().All(Runes.IsSpaced));

    [GeneratedRegex("""
        "(?<phrase>\s*[^"\s][^"]*)(?:(?<closed>")(?![!-~])|$)|\S+
        """)]
    private static partial Regex Tokens();
}
