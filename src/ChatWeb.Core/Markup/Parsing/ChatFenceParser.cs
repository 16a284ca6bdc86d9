using System.Text.RegularExpressions;
using ChatWeb.Core.Markup.Highlighting;

namespace ChatWeb.Core.Markup.Parsing;

/// <param name="Before">What stands before the opening mark, on its line.</param>
/// <param name="After">What follows the closing mark, on <paramref name="LastLine"/>.</param>
internal sealed record FencedCode(string Before, CodeLines Code, int LastLine, string After);

/// <summary>
/// Finds fenced code blocks in the chat format. People put code on the fence's own line, so only a known language name is dropped there.
/// An unclosed fence stays as text.
/// </summary>
internal sealed partial class ChatFenceParser
{
    private readonly string[] lines;
    private readonly Match[] closers;

    // The longest closing fence of each kind from each line on, so an unclosed fence needs no search.
    private readonly (int Ticks, int Tildes)[] longest;

    public ChatFenceParser(string[] lines, TextFormat format)
    {
        (this.lines, closers, longest) = (lines, Array.ConvertAll(lines, CloserIn), new (int, int)[lines.Length + 1]);
        if (format == TextFormat.Composer)
            AddClosersBeforeWords();
        for (var i = lines.Length - 1; i >= 0; i--)
            longest[i] = (Math.Max(longest[i + 1].Ticks, Closes(i, '`')), Math.Max(longest[i + 1].Tildes, Closes(i, '~')));
    }

    public FencedCode? OpenedAt(int first)
    {
        if (Marks().Matches(lines[first]) is not [var opener])
            return null;
        var (kind, before, rest) = (opener.Value[0], lines[first][..opener.Index], lines[first][(opener.Index + opener.Length)..]);
        var language = CodeLanguages.Has(rest.Trim()) ? rest.Trim() : null;
        var isBare = language is not null || string.IsNullOrWhiteSpace(rest);
        var startsLine = string.IsNullOrWhiteSpace(before);
        var opens = kind == '~' ? startsLine && isBare : startsLine || isBare || !char.IsWhiteSpace(rest[0]);
        if (!opens || (kind == '~' ? longest[first + 1].Tildes : longest[first + 1].Ticks) < opener.Length)
            return null;

        var last = first + 1;
        while (Closes(last, kind) < opener.Length)
            last++;
        var (end, after) = (lines[last][..closers[last].Index], lines[last][(closers[last].Index + closers[last].Length)..]);
        List<string> code = [.. lines[(first + 1)..last], .. string.IsNullOrWhiteSpace(end) ? [] : (string[])[end]];
        if (code.TrueForAll(string.IsNullOrWhiteSpace))
            (language, isBare) = (null, false);
        var text = string.Join('\n', isBare ? code : code.Prepend(rest));
        return string.IsNullOrWhiteSpace(text) ? null : new(before.TrimEnd(), new(text, language), last, after.TrimStart());
    }

    /// <summary>
    /// Marks between code and words close a block, if all later marks pair up without them. Otherwise they are part of the code.
    /// </summary>
    private void AddClosersBeforeWords()
    {
        for (var (i, later) = (lines.Length - 1, 0); i >= 0; i--)
        {
            var marks = Marks().Matches(lines[i]);
            if (later % 2 == 0 && !closers[i].Success && marks is [{ Value: ['`', ..] } mark] && IsBeforeWords(lines[i], mark))
                closers[i] = mark;
            later += marks.Count(each => each.Value[0] == '`');
        }
    }

    private static bool IsBeforeWords(string line, Match mark) =>
        line[(mark.Index + mark.Length)..] is [(' ' or ',' or '.' or ';' or ':' or '!' or '?' or > '~'), ..] rest
        && !CodeLanguages.Has(rest.Trim());

    private int Closes(int line, char kind) => closers[line].ValueSpan.StartsWith(kind) ? closers[line].Length : 0;

    private static Match CloserIn(string line)
    {
        if (Marks().Matches(line) is not [var mark])
            return Match.Empty;
        var (starts, rest) = (line.AsSpan(0, mark.Index).IsWhiteSpace(), line[(mark.Index + mark.Length)..].Trim());
        var closes = mark.Value[0] == '~' ? starts && rest.Length == 0 : rest.Length == 0 || (starts && !CodeLanguages.Has(rest));
        return closes ? mark : Match.Empty;
    }

    [GeneratedRegex("`{3,}|~{3,}")]
    private static partial Regex Marks();
}
