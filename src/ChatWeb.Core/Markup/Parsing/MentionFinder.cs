using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Tells an <c>@username</c> from the other things that have an @.</summary>
internal static partial class MentionFinder
{
    /// <param name="openMarks">How many delimiters of a kind are open. Their closers are not taken as part of the name.</param>
    public static Mention? At(string text, int start, Func<char, int> openMarks)
    {
        if (Name().Match(text, start) is not { Success: true, Groups: [var all, { Value: var name }] })
            return null;
        var end = start + all.Length;
        var closers = Math.Min(name.Length - name.TrimEnd('_').Length, openMarks('_'));
        var username = name[..^closers].TrimEnd('.', '-');
        var isPartOfWord = Runes.Before(text, start).IsSpaced() || Runes.At(text, end).IsSpaced() || PathOrHost().IsMatch(text, end);
        return username.Length > 0 ? new(username, IsAmbiguous: isPartOfWord) : null;
    }

    // After a letter, it is an e-mail address.
    [GeneratedRegex(@"\G(?<![A-Za-z0-9])@([A-Za-z0-9_](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9_])?)")]
    private static partial Regex Name();

    [GeneratedRegex(@"\G[/@][A-Za-z0-9_.*]")]
    private static partial Regex PathOrHost();
}
