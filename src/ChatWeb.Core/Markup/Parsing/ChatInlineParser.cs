using System.Buffers;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Parses the inline syntax of the chat format in one pass. A delimiter is plain text until another one closes it.</summary>
internal sealed partial class ChatInlineParser(string text, TextFormat format, bool isLabel)
{
    private static readonly SearchValues<char> Starts =
        SearchValues.Create("\n`*_~[@" + MentionFinder.FullWidthSign + UrlFinder.FirstLetters);

    private readonly List<MarkupNode> nodes = [];

    // At most one of each kind, so nothing nests deeply and no search through them is long.
    private readonly List<(EmphasisDelimiter Mark, int Piece)> open = [];
    private int at;
    private int done;

    private CodeSpanFinder Code => field ??= new(text);

    public static List<MarkupNode> Read(string text, TextFormat format) => new ChatInlineParser(text, format, isLabel: false).Read();

    private List<MarkupNode> Read()
    {
        while (text.AsSpan(at).IndexOfAny(Starts) is >= 0 and var skipped)
        {
            at += skipped;
            if (text[at] is '*' or '_' or '~')
                TakeMark(EmphasisDelimiter.At(text, at));
            else if (text[at] == '\n')
                EndLine();
            else if (Whole() is var (node, length))
                Take(node, length);
            else
                at++;
        }
        nodes.Add(new Literal(text[done..]));
        return Finish(nodes);
    }

    /// <summary>A node whose content is not parsed for emphasis, such as code or a URL.</summary>
    private (MarkupNode, int)? Whole() => text[at] switch
    {
        '`' => Code.At(at),
        _ when isLabel => null,
        '[' => LabelledLink(),
        MentionFinder.FullWidthSign when format != TextFormat.Composer => null,
        '@' or MentionFinder.FullWidthSign =>
            MentionFinder.At(text, at, OpenMarks) is { IsAmbiguous: false } mention ? (mention, mention.Written.Length) : null,
        _ => UrlFinder.At(text, at, OpenMarks) is { } address ? (UrlFinder.Link(address), address.Length) : null,
    };

    private (MarkupNode, int)? LabelledLink() =>
        LabelAndTarget().Match(text, at) is { Success: true, Groups: [var all, var label, var target] } && UrlFinder.IsSafe(target.Value)
            && (format != TextFormat.Composer || !target.Value.EndsWith("://", StringComparison.Ordinal))
            ? (new Hyperlink(target.Value) { Children = new ChatInlineParser(label.Value, format, isLabel: true).Read() }, all.Length)
            : null;

    private int OpenMarks(char kind) => open.Sum(each => each.Mark.Kind == kind ? each.Mark.Length : 0);

    private void Take(MarkupNode? node, int length)
    {
        nodes.Add(new Literal(text[done..at]));
        if (node is not null)
            nodes.Add(node);
        done = at += length;
    }

    private void EndLine()
    {
        var isBlankNext = BlankLine().IsMatch(text, ++at);
        open.RemoveAll(each => isBlankNext || !each.Mark.IsSure);
    }

    private void TakeMark(EmphasisDelimiter mark)
    {
        Take(null, mark.Length);
        var (left, isPaired) = (mark.Length, false);
        while (left > 0 && mark.CanClose && open.FindLastIndex(each => mark.Fits(each.Mark, left)) is >= 0 and var index)
        {
            isPaired = true;
            left -= Close(index, mark, left);
        }

        if (!isPaired && mark.CanOpen)
        {
            open.RemoveAll(each => each.Mark.Kind == mark.Kind && each.Mark.Length == mark.Length);
            open.Add((mark, nodes.Count));
        }
        nodes.Add(new Literal(new(mark.Kind, left)));
    }

    /// <returns>How many characters of the closing mark were used.</returns>
    private int Close(int index, EmphasisDelimiter closer, int left)
    {
        var (opener, start) = open[index];
        if (!opener.Formats(closer))
        {
            open.RemoveAt(index);
            return 0;
        }

        var used = Math.Min(opener.Length, left);
        var inside = Finish(nodes[(start + 1)..]);
        nodes.RemoveRange(start, nodes.Count - start);
        open.RemoveRange(index, open.Count - index);
        if (opener.Length > used)
            open.Add((opener with { Length = opener.Length - used }, start));
        nodes.AddRange(new Literal(new(opener.Kind, opener.Length - used)), EmphasisDelimiter.Apply(opener.Kind, used, inside));
        return used;
    }

    private List<MarkupNode> Finish(List<MarkupNode> unjoined) =>
        LiteralParser.Read(unjoined, plain => isLabel ? WithEmoji(plain) : LiteralParser.WithMailLinks(plain, WithEmoji));

    private IEnumerable<MarkupNode> WithEmoji(string plain) => LiteralParser.WithEmoji(plain, ignoresCase: format == TextFormat.Composer);

    // Brackets nest once. A label has to show something, or the link could not be seen.
    [GeneratedRegex(@"\G\[(?![\s\p{Cc}\p{Cf}]*\])((?>[^\[\]\n]+|\[[^\[\]\n]*\])+)\]\(((?>[^\s()]+|\([^\s()]*\))+)\)")]
    private static partial Regex LabelAndTarget();

    [GeneratedRegex(@"\G[^\S\n]*\n")]
    private static partial Regex BlankLine();
}
