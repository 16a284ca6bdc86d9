using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Tells an <c>@username</c> from the other things that have an @.</summary>
internal static partial class MentionFinder
{
    public const char FullWidthSign = '＠';
    private const int MaxLookahead = 44;

    /// <summary>A quick test, for skipping the parser.</summary>
    public static bool MayHaveAny(string? text) => text.AsSpan().ContainsAny('@', FullWidthSign);

    /// <param name="openMarks">How many delimiters of a kind are open. Their closers are not taken as part of the name.</param>
    public static Mention? At(string text, int start, Func<char, int> openMarks)
    {
        if (text[start] == FullWidthSign)
            return FullWidthAt(text, start, openMarks);
        if (Name().Match(text, start) is not { Success: true, Groups: [var all, { Value: var name }] })
            return null;
        var end = start + all.Length;
        var closers = Math.Min(name.Length - name.TrimEnd('_').Length, openMarks('_'));
        var username = name[..^closers].TrimEnd('.', '-');
        // Arabic and Hebrew join "and" and "to" to the next word.
        var followsWord = Runes.Before(text, start) is var before && before.IsSpaced() && !before.IsRightToLeft();
        var isPartOfWord = followsWord || Runes.At(text, end).IsSpaced() || PathOrHost().IsMatch(text, end);
        return username.Length > 0 ? new(username, IsAmbiguous: isPartOfWord) : null;
    }

    [GeneratedRegex(@"(?<!\S)[@＠](?<start>(?>[A-Za-z0-9._！-～-]{0,40}))(?<rest>[\p{L}\p{M}]{1,40})")]
    public static partial Regex WithOtherLetters();

    /// <summary>Reads it as its ASCII twin, which has the same length.</summary>
    private static Mention? FullWidthAt(string text, int start, Func<char, int> openMarks)
    {
        var from = Math.Max(0, start - 2);
        var nearby = text[from..Math.Min(text.Length, start + MaxLookahead)];
        var narrow = string.Concat(nearby.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c));
        return At(narrow, start - from, openMarks) is { } mention
            ? mention with { Written = text.Substring(start, mention.Written.Length) }
            : null;
    }

    // After a letter, it is an e-mail address.
    [GeneratedRegex(@"\G(?<![A-Za-z0-9])@([A-Za-z0-9_](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9_])?)")]
    private static partial Regex Name();

    [GeneratedRegex(@"\G[/@][A-Za-z0-9_.*]")]
    private static partial Regex PathOrHost();
}
