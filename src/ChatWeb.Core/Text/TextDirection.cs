using System.Text;

namespace ChatWeb.Core.Text;

/// <summary>A browser goes by a text's first letter, which scrambles an Arabic or Hebrew sentence that starts with "API".</summary>
internal static class TextDirection
{
    private const char First = '\u0590';
    private const char Last = '\u08FF';

    public static bool IsRightToLeft(this Rune rune) => rune.Value is >= First and <= Last;

    /// <summary>For <c>dir</c>: "rtl" where the first word would mislead the browser about most words, or else "auto".</summary>
    public static string Of(IEnumerable<string> pieces)
    {
        if (!pieces.Any(piece => piece.AsSpan().ContainsAnyInRange(First, Last)))
            return "auto";

        var words = pieces.SelectMany(piece => piece.Split()).Select(word => word.EnumerateRunes().FirstOrDefault(Rune.IsLetter))
            .Where(Rune.IsLetter).Select(IsRightToLeft).ToList();
        return words is [false, ..] && words.Count(isRightToLeft => isRightToLeft) * 2 > words.Count ? "rtl" : "auto";
    }
}
