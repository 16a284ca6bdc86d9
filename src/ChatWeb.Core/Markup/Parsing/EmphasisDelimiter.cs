using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>
/// A run of asterisks, underscores or tildes, and whether it clearly means emphasis. They also occur in paths, patterns, maths and
/// emoticons, so in doubt it does not.
/// </summary>
internal readonly partial record struct EmphasisDelimiter(string Text, int Start, int Length)
{
    public char Kind => Text[Start];

    /// <summary>Double asterisks or tildes almost always mean emphasis, so they follow looser rules and may span lines.</summary>
    public bool IsSure => Length > 1 && Kind != '_';

    public bool CanOpen => IsMark && !Rune.IsWhiteSpace(After) && !After.IsAny("，。、；：！？") && Before.Value != '\\' && (IsSure
        ? !(Before.IsSpaced() || Before.IsAny(")]")) || After.IsUnspaced()
        : IsStartOfWords(After) && (IsGap(Before, "([{\"'*_~") || (Kind == '*' && Before.IsUnspaced() && !Rune.IsDigit(After))));

    public bool CanClose => IsMark && !Rune.IsWhiteSpace(Before) && !Before.IsAny("\\([{") && (IsSure
        ? !Rune.IsDigit(After) || Before.IsUnspaced()
        : IsGap(After, "'-") || (Kind == '*' && After.IsUnspaced()) || (After.IsAny(".,;:!?)]}\"*_~") && !SecondAfter.IsSpaced()));

    private bool IsMark => Kind switch { '*' => Length <= 3, '_' => Length <= 2, _ => Length == 2 };

    private int End => Start + Length;

    private Rune Before => Runes.Before(Text, Start);

    private Rune After => Runes.At(Text, End);

    private Rune SecondAfter => Runes.At(Text, End + 1);

    public static EmphasisDelimiter At(string text, int start) =>
        new(text, start, text.AsSpan(start).IndexOfAnyExcept(text[start]) is >= 0 and var length ? length : text.Length - start);

    public static Styled Apply(char kind, int length, IReadOnlyList<MarkupNode> parts) => (kind, length) switch
    {
        ('~', _) => new(Style.Struck) { Children = parts },
        (_, 1) => new(Style.Italic) { Children = parts },
        (_, 2) => new(Style.Bold) { Children = parts },
        _ => new(Style.Italic) { Children = [Apply(kind, 2, parts)] },
    };

    /// <summary>Whether what is left of this mark can close another. Three stars are one and two, in either order.</summary>
    public bool Fits(EmphasisDelimiter opener, int left) =>
        opener.Kind == Kind && (opener.Length == left || opener.Length == 3 || left == 3);

    /// <summary>Whether this mark and the one that closes it are formatting, and not a pair that stays.</summary>
    public bool Formats(EmphasisDelimiter closer)
    {
        var inside = Text[End..closer.Start];
        var (isOneWord, isUnspaced) = (!inside.Any(char.IsWhiteSpace), inside.EnumerateRunes().Any(Runes.IsUnspaced));
        var isName = Kind == '_' && Length == 2 && isOneWord && !isUnspaced; // __init__
        var isPath = Touches('/') && closer.Touches('/'); // src/**/*.js lib/**/*.ts
        var isPattern = Length == 1 && Before.IsAny("\"'") && closer.After == Before; // -name "*test*"
        var isPower = !isOneWord && closer.After.IsSpaced() && !closer.Before.IsUnspaced(); // f(**a, b**c)
        var isCode = Kind == '*' && !IsSure // *p = (int*) q
            && (inside.Count('(') > inside.Count(')') || (TypeOrAnchor().IsMatch(Text, Start) && inside.Any(",;=.".Contains)));
        return !(isName || isPath || isPattern || isPower || isCode)
            && inside.EnumerateRunes().Any(rune => rune.IsWordPart() || rune.Value == '`');
    }

    private bool Touches(char c) => Before.Value == c || After.Value == c;

    private static bool IsGap(Rune rune, string orAscii) =>
        Rune.IsWhiteSpace(rune) || rune.IsAny(orAscii) || (!rune.IsAscii && !rune.IsWordPart());

    // Modifier letters and most symbols beside a star are a face, such as (*ﾟ▽ﾟ*).
    private static bool IsStartOfWords(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.ModifierLetter => false,
        UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation or UnicodeCategory.CurrencySymbol => true,
        _ => rune.IsWordPart() || rune.IsAny("\"'@#`*_~:¿¡"),
    };

    // What comes before the star of a pointer in C, or of a pattern for leading spaces.
    [GeneratedRegex(@"(?:\b(?:char|int|long|float|double|void|FILE|struct \w{1,40})|_t|\^) \G", RegexOptions.RightToLeft)]
    private static partial Regex TypeOrAnchor();
}
