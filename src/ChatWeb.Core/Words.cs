using System.Globalization;
using System.Text;

namespace ChatWeb.Core;

/// <summary>A word, or a run of text in a script that has no spaces between words.</summary>
internal readonly record struct Term(string Text, bool Unspaced);

/// <summary>
/// Splits text for the index. PostgreSQL's own parser cannot split Chinese or Japanese, so unspaced text is indexed as
/// its single characters and neighbouring pairs. Changing these rules needs a migration that rebuilds messages.words.
/// </summary>
internal static class Words
{
    private const int LongestWord = 64;

    // Keeps the longest imported message within the megabyte that a tsvector holds.
    private const int MostLexemes = 100_000;

    /// <summary>The text of a tsvector.</summary>
    public static string Index(string content, string? fileName = null) =>
        string.Join(' ', Split($"{content} {fileName}").SelectMany(Lexemes).Distinct().Take(MostLexemes).Select(Quote));

    /// <summary>The text of a tsquery. A word matches any word that starts with it.</summary>
    public static string Query(IEnumerable<Term> terms) => string.Join(" & ", terms.SelectMany(term =>
        term.Unspaced ? Pairs(term).DefaultIfEmpty(term.Text).Select(Quote) : [$"{Quote(term.Text)}:*"]).Distinct());

    public static List<Term> Split(string text)
    {
        var terms = new List<Term>();
        var current = new StringBuilder();
        var unspaced = false;
        foreach (var rune in $"{Fold(text)} ".EnumerateRunes())
        {
            var isPart = IsUnspaced(rune) || Rune.IsLetterOrDigit(rune) || IsMark(rune);
            if (current.Length > 0 && (!isPart || IsUnspaced(rune) != unspaced))
            {
                terms.Add(new(current.ToString(), unspaced));
                current.Clear();
            }
            unspaced = IsUnspaced(rune);
            if (isPart && (unspaced || current.Length < LongestWord))
                current.Append($"{rune}");
        }
        return terms;
    }

    /// <summary>Drops case, accents and width. Marks that make another letter, as in Japanese or Hindi, stay.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToLowerInvariant();

        var folded = new StringBuilder(text.Length);
        foreach (var c in text.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            _ = c switch
            {
                (>= '\u0300' and <= '\u036F') or (>= '\u064B' and <= '\u065F') or (>= '\u05B0' and <= '\u05BD') or '\u0640' or '\uFE0F' =>
                    folded,
                'ß' => folded.Append("ss"),
                'æ' => folded.Append("ae"),
                'œ' => folded.Append("oe"),
                _ => folded.Append(c switch { 'ø' => 'o', 'ł' => 'l', 'đ' => 'd', 'ı' => 'i', 'ς' => 'σ', _ => c }),
            };
        }
        return folded.ToString().Normalize(NormalizationForm.FormC);
    }

    private static string[] Lexemes(Term term) => term.Unspaced ? [.. Characters(term), .. Pairs(term)] : [term.Text];

    private static IEnumerable<string> Characters(Term term) => term.Text.EnumerateRunes().Select(rune => rune.ToString());

    private static IEnumerable<string> Pairs(Term term) => Characters(term).Zip(Characters(term).Skip(1), string.Concat);

    // Terms hold only letters, digits, marks and emoji, so there is nothing to escape.
    private static string Quote(string lexeme) => $"'{lexeme}'";

    private static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static bool IsUnspaced(Rune rune) => rune.Value switch
    {
        < 0x0E00 => false,
        (>= 0x2600 and <= 0x27BF) or (>= 0x1F300 and <= 0x1FAFF) => true, // emoji
        <= 0x0EFF or (>= 0x1000 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) // Thai, Lao, Burmese, Khmer
            or (>= 0x3005 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x323AF) // Chinese, Japanese
            or (>= 0xAC00 and <= 0xD7AF) // Korean
            => Rune.IsLetter(rune) || IsMark(rune),
        _ => false,
    };
}
