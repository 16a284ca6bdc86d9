namespace ChatWeb.Core.Text;

/// <summary>
/// Splits text into search tokens. PostgreSQL's parser drops symbols and cannot split Chinese or Japanese, so such text is indexed as
/// single characters and pairs. The index only finds candidates, which each <see cref="SearchTerm"/> then checks. A change here needs a
/// migration that lists every message as unindexed.
/// </summary>
internal static class SearchTokenizer
{
    private const int MaxWordLength = 64;

    // Keeps the longest imported message within the megabyte that a tsvector holds.
    private const int MaxLexemes = 100_000;

    /// <summary>The text of a tsvector.</summary>
    public static string Index(string text) =>
        string.Join(' ', Split(TextFolding.Fold(text)).SelectMany(Lexemes).Distinct().Take(MaxLexemes).Select(Quote));

    /// <summary>The text of a tsquery.</summary>
    public static string Query(IEnumerable<SearchTerm> terms) => string.Join(" & ", terms.SelectMany(Conditions).Distinct());

    /// <summary>The words of folded text, and the runs of other characters between them.</summary>
    public static List<string> Split(string folded)
    {
        var (parts, start, at, inWord) = (new List<string>(), 0, 0, false);
        foreach (var rune in $"{folded} ".EnumerateRunes())
        {
            if (at > start && (rune.Value == ' ' || rune.IsSpaced() != inWord))
            {
                parts.Add(folded[start..at]);
                start = at;
            }
            (at, inWord) = (at + rune.Utf16SequenceLength, rune.IsSpaced());
            start = rune.Value == ' ' ? at : start;
        }
        return parts;
    }

    /// <summary>A word is also found by the number that it ends with, so that 1.2 finds v1.2.</summary>
    private static string[] Lexemes(string part)
    {
        if (!IsWord(part))
            return [.. Characters(part), .. Pairs(part)];
        var digits = part.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return digits < part.Length ? [Cut(part), Cut(part[digits..])] : [Cut(part)];
    }

    private static IEnumerable<string> Conditions(SearchTerm term)
    {
        var parts = Split(term.Text);
        string Word(string word, int place) => Quote(Cut(word)) + (place == parts.Count - 1 && !term.IsWhole ? ":*" : "");
        string WithArticles(string word) => $"({string.Join(" | ", term.Articles.Prepend("").Select(article => Word(article + word, 0)))})";
        return parts.SelectMany((part, i) => IsWord(part)
            ? [i == 0 && term.Articles is not [] ? WithArticles(part) : Word(part, i)]
            : Pairs(part).DefaultIfEmpty(part).Select(Quote));
    }

    private static bool IsWord(string part) => Runes.At(part, 0).IsSpaced();

    private static string Cut(string word) => word.Length <= MaxWordLength ? word : string.Concat(Characters(word).Take(MaxWordLength));

    private static IEnumerable<string> Characters(string run) => run.EnumerateRunes().Select(rune => rune.ToString());

    private static IEnumerable<string> Pairs(string run) => Characters(run).Zip(Characters(run).Skip(1), string.Concat);

    private static string Quote(string lexeme) => $"'{lexeme.Replace(@"\", @"\\").Replace("'", "''")}'";
}
