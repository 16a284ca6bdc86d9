using System.Globalization;
using System.Text;

namespace ChatWeb.Core.Text;

/// <summary>Classifies characters, to find word boundaries in any script.</summary>
internal static class Runes
{
    private static readonly Rune Space = new(' ');

    /// <summary>The character that starts at an index. Past the end it is a space.</summary>
    public static Rune At(string text, int index) => index < text.Length && Rune.TryGetRuneAt(text, index, out var rune) ? rune : Space;

    /// <summary>The character that ends at an index. Before the start it is a space.</summary>
    public static Rune Before(string text, int index) =>
        index == 0 ? Space : At(text, index - (index > 1 && char.IsLowSurrogate(text[index - 1]) ? 2 : 1));

    /// <summary>Whether this is part of a word, in a script that puts spaces between words.</summary>
    public static bool IsSpaced(this Rune rune) => (Rune.IsLetterOrDigit(rune) || IsMark(rune)) && !rune.IsUnspaced();

    /// <summary>Whether this is an emoji, or a letter of a script in which a word can end anywhere.</summary>
    public static bool IsUnspaced(this Rune rune) => rune.Value switch
    {
        < 0x0E00 => false,
        (>= 0x2600 and <= 0x27BF) or (>= 0x1F300 and <= 0x1FAFF) or 0xFE0F => true, // emoji
        <= 0x0EFF or (>= 0x1000 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) // Thai, Lao, Burmese, Khmer
            or (>= 0x3005 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x323AF) // Chinese, Japanese
            or (>= 0xAC00 and <= 0xD7AF) // Korean
            => Rune.IsLetter(rune) || IsMark(rune),
        _ => false,
    };

    public static bool IsWordPart(this Rune rune) => rune.IsSpaced() || rune.IsUnspaced();

    public static bool IsAny(this Rune rune, string characters) => rune.IsBmp && characters.Contains((char)rune.Value);

    private static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
