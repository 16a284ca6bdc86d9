using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Finds where a URL starts and ends in plain text.</summary>
internal static partial class UrlFinder
{
    public const string FirstLetters = "hHwWmM";

    private const string Opening = "([{";
    private const string Closing = ")]}";

    public static bool IsSafe(string? url) => url is not null && Scheme().IsMatch(url);

    public static Hyperlink Link(string url, string scheme = "http://") =>
        new(IsSafe(url) ? url : scheme + url) { Children = [new Literal(url)], IsBare = true };

    /// <param name="openMarks">How many delimiters of a kind are open. Their closers are not taken as part of the URL.</param>
    public static string? At(string text, int start, Func<char, int> openMarks)
    {
        if (Beginning().Match(text, start) is not { Success: true } beginning)
            return null;
        var from = start + beginning.Length;
        var marks = "*_~".ToDictionary(mark => mark, openMarks);
        var end = WithoutTail(text, from, Extent(text, from, Runes.Before(text, start), marks), marks);
        return end > from ? text[start..end] : null;
    }

    /// <summary>Splits unformatted text into URLs and the text between them.</summary>
    public static IEnumerable<MarkupNode> Among(string text)
    {
        var done = 0;
        for (var at = 0; at < text.Length; at = Math.Max(at + 1, done))
        {
            if (At(text, at, _ => 0) is not { } url)
                continue;
            yield return new Literal(text[done..at]);
            yield return Link(url);
            done = at + url.Length;
        }
        yield return new Literal(text[done..]);
    }

    private static int Extent(string text, int from, Rune before, Dictionary<char, int> openMarks)
    {
        var (at, depth, isInHost, isAscii) = (from, 0, true, true);
        for (; Runes.At(text, at) is var rune && CanHold(rune); at += rune.Utf16SequenceLength)
        {
            isInHost &= !rune.IsAny("/?#");
            depth += rune.IsAny(Opening) ? 1 : rune.IsAny(Closing) ? -1 : 0;
            var closesStyle = rune.IsAny("*~") && openMarks[text[at]] > 1 && Runes.At(text, at + 1) == rune;

            // Chinese runs on without a space, but a path may well hold such words, as /wiki/C语言 does. There it takes a
            // further sign: no space before the address either, or hiragana, in which Japanese writes its particles.
            var runsOn = rune.IsUnspaced() && char.IsAsciiLetterOrDigit(text[at - 1])
                && (isInHost || (isAscii && (before.IsUnspaced() || rune.Value is >= 0x3041 and <= 0x309F)));
            if (depth < 0 || closesStyle || runsOn || (rune.Value == '\'' && rune == before))
                break;
            isAscii &= rune.IsAscii;
        }
        return at;
    }

    /// <summary>Punctuation at the very end belongs to the sentence.</summary>
    private static int WithoutTail(string text, int from, int end, Dictionary<char, int> openMarks)
    {
        while (end > from && text[end - 1] is var last && (".,;:!?'\\([{".Contains(last) || openMarks.GetValueOrDefault(last) > 0))
        {
            if (openMarks.TryGetValue(last, out var count))
                openMarks[last] = count - 1;
            end -= last == ';' && Entity().Match(text, end) is { Success: true } entity ? entity.Length : 1;
        }
        return Math.Max(from, end);
    }

    private static bool CanHold(Rune rune) => rune.IsAscii
        ? rune.Value is > ' ' and < 0x7F && !rune.IsAny("<>\"`")
        : (rune.IsWordPart() && !Rune.IsSymbol(rune)) || rune.IsAny("・·–’\u200C");

    [GeneratedRegex(@"\G(?<![A-Za-z0-9])(?:https?://(?=[\p{L}\p{N}\[])|(?<![./@-])www\.(?=[\p{L}\p{N}])|mailto:(?=[\w.+-]{1,64}@))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Beginning();

    [GeneratedRegex(@"^(?:https?://|mailto:)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scheme();

    [GeneratedRegex(@"&(?:[lg]t|quot|amp);\G", RegexOptions.RightToLeft)]
    private static partial Regex Entity();
}
