using System.Text;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Slack;

/// <param name="Source">Inline Markdown.</param>
internal sealed record StyledPart(string Source, bool IsBold, bool IsItalic, bool IsStruck);

/// <summary>Writes spans with overlapping styles as Markdown, which accepts a delimiter only beside certain characters.</summary>
internal static class MarkdownStyles
{
    /// <summary>Keeps apart what Markdown would read as one. It does not show, and search passes over it.</summary>
    public const string Joiner = "\u2060";

    private static readonly (string Mark, Func<StyledPart, bool> IsOn)[] Styles =
        [("**", part => part.IsBold), ("*", part => part.IsItalic), ("~~", part => part.IsStruck)];

    public static string Of(IEnumerable<StyledPart> parts) => string.Join('\n', Lines(parts).Select(line => Write([.. Nest(line, 0)])));

    private static IEnumerable<List<StyledPart>> Lines(IEnumerable<StyledPart> parts)
    {
        List<StyledPart> line = [];
        foreach (var part in parts)
        {
            foreach (var (i, source) in part.Source.Split('\n').Index())
            {
                if (i > 0)
                {
                    yield return line;
                    line = [];
                }
                // Blanks at an edge come apart, so that a mark can go inside them.
                var (start, end) = (source.Length - source.TrimStart().Length, source.TrimEnd().Length);
                string[] pieces = start < end ? [source[..start], source[start..end], source[end..]] : [source];
                line.AddRange(pieces.Where(piece => piece != "").Select(piece => part with { Source = piece }));
            }
        }
        yield return line;
    }

    private static List<Token> Nest(List<StyledPart> parts, int depth)
    {
        if (depth == Styles.Length)
            return parts.ConvertAll(part => new Token(part.Source, Role.Text));
        var ((mark, isOn), tokens, done) = (Styles[depth], new List<Token>(), 0);
        bool Shows(StyledPart part) => isOn(part) && !string.IsNullOrWhiteSpace(part.Source);
        while (parts.FindIndex(done, Shows) is >= 0 and var first)
        {
            var end = parts.FindIndex(first, part => !isOn(part)) is >= 0 and var off ? off : parts.Count;
            end = parts.FindLastIndex(end - 1, Shows) + 1;
            tokens.AddRange(Nest(parts[done..first], depth + 1));
            tokens.AddRange([new(mark, Role.Opens), .. Nest(parts[first..end], depth + 1), new(mark, Role.Closes)]);
            done = end;
        }
        tokens.AddRange(Nest(parts[done..], depth + 1));
        return tokens;
    }

    private static string Write(List<Token> tokens)
    {
        var (line, before, marks) = (new StringBuilder(), " ", new List<Token>());
        foreach (var token in tokens.Append(new(" ", Role.Text)))
        {
            if (token.Role != Role.Text)
            {
                marks.Add(token);
                continue;
            }
            line.Append(AreTaken(Runes.Before(before, before.Length), marks, Runes.At(token.Source, 0))
                ? string.Concat(marks.Select(mark => mark.Source))
                : Joiner + string.Concat(marks.Select(mark => mark.Source + Joiner)));
            line.Append(before = token.Source);
            marks.Clear();
        }
        return line.ToString(0, line.Length - 1);
    }

    /// <summary>Whether Markdown takes these marks between these characters.</summary>
    private static bool AreTaken(Rune before, List<Token> marks, Rune after)
    {
        if (marks is not [var first, ..] || marks.Exists(mark => mark.Role != first.Role))
            return marks is [];
        var (outside, inside) = first.Role == Role.Opens ? (before, after) : (after, before);
        return Rune.IsWhiteSpace(outside) || (marks is [_] && (Rune.IsLetterOrDigit(inside) || outside.IsAny("()\"'.,:!?")));
    }

    private enum Role { Text, Opens, Closes }

    private sealed record Token(string Source, Role Role);
}
