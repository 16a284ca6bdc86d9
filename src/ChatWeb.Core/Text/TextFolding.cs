using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Text;

/// <summary>
/// Normalizes text for search, so that case, accents and width do not matter. The index stores folded text, so a change here needs a
/// migration that lists every message as unindexed.
/// </summary>
internal static partial class TextFolding
{
    /// <summary>Accents, the vowel marks of Arabic and Hebrew, and what is invisible. Marks that make another letter stay.</summary>
    public const string Ignored = @"[\u0300-\u036F\u05B0-\u05BD\u0640\u064B-\u065F\u0670\uFE00-\uFE0F\p{Cf}]";

    /// <summary>Characters that Unicode does not decompose, and what each counts as.</summary>
    public static IReadOnlyDictionary<char, string> Variants { get; } = Table(
        "ß:ss æ:ae œ:oe ø:o ł:l đð:d þ:th ħ:h ı:i ς:σ ‘’ʼ:' “”„:\" ‐:-",
        "\u06CC\u0649\u06D2:\u064A \u06A9\u06AA:\u0643 \u0629\u06BE\u06C1\u06C3\u06D5:\u0647 \u0671:\u0627", // yeh, kaf, heh, alef
        string.Join(' ', Enumerable.Range(0, 10).Select(digit => $"{(char)(0x660 + digit)}{(char)(0x6F0 + digit)}:{digit}")));

    /// <summary>Drops case, accents and width, and makes all white space one space.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
            return Gaps().Replace(text.ToLowerInvariant(), " ");

        var folded = new StringBuilder(text.Length);
        foreach (var c in Unseen().Replace(text.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormKD).ToLowerInvariant(), ""))
            _ = Variants.TryGetValue(c, out var standard) ? folded.Append(standard) : folded.Append(c);
        return Gaps().Replace(folded.ToString().Normalize(NormalizationForm.FormC), " ");
    }

    private static Dictionary<char, string> Table(params string[] lines) => lines
        .SelectMany(line => line.Split(' '), (_, entry) => entry.Split(':'))
        .SelectMany(entry => entry[0], (entry, variant) => (variant, entry[1]))
        .ToDictionary();

    [GeneratedRegex(Ignored)]
    private static partial Regex Unseen();

    [GeneratedRegex(@"[\s\p{Cc}]{2,}|[\s\p{Cc}-[ ]]")]
    private static partial Regex Gaps();
}
