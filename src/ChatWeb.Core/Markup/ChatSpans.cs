using System.Buffers;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup;

/// <summary>Reads the chat format inside a paragraph, in one pass. A mark is text until another one closes it.</summary>
internal sealed partial class ChatSpans(string text, bool isLabel)
{
    private static readonly SearchValues<char> Starts = SearchValues.Create("\n`*_~[@" + Addresses.FirstLetters);

    private readonly List<Piece> pieces = [];

    // At most one of each kind, so nothing nests deeply and no search through them is long.
    private readonly List<(StyleMark Mark, int Piece)> open = [];
    private int at;
    private int done;

    private CodeSpans Code => field ??= new(text);

    public static List<Piece> Read(string text) => new ChatSpans(text, isLabel: false).Read();

    private List<Piece> Read()
    {
        while (text.AsSpan(at).IndexOfAny(Starts) is >= 0 and var skipped)
        {
            at += skipped;
            if (text[at] is '*' or '_' or '~')
                TakeMark(StyleMark.At(text, at));
            else if (text[at] == '\n')
                EndLine();
            else if (Whole() is var (piece, length))
                Take(piece, length);
            else
                at++;
        }
        pieces.Add(new Literal(text[done..]));
        return Finish(pieces);
    }

    /// <summary>A piece in which marks mean nothing.</summary>
    private (Piece, int)? Whole() => text[at] switch
    {
        '`' => Code.At(at),
        _ when isLabel => null,
        '[' => LabelledLink(),
        '@' => Mentioning.At(text, at, OpenMarks) is { IsDoubtful: false } mention ? (mention, mention.Username.Length + 1) : null,
        _ => Addresses.At(text, at, OpenMarks) is { } address ? (Addresses.Link(address), address.Length) : null,
    };

    private (Piece, int)? LabelledLink() =>
        LabelAndTarget().Match(text, at) is { Success: true, Groups: [var all, var label, var target] } && Addresses.IsSafe(target.Value)
            ? (new Hyperlink(target.Value) { Parts = new ChatSpans(label.Value, isLabel: true).Read() }, all.Length)
            : null;

    private int OpenMarks(char kind) => open.Sum(each => each.Mark.Kind == kind ? each.Mark.Length : 0);

    private void Take(Piece? piece, int length)
    {
        pieces.Add(new Literal(text[done..at]));
        if (piece is not null)
            pieces.Add(piece);
        done = at += length;
    }

    private void EndLine()
    {
        var isBlankNext = BlankLine().IsMatch(text, ++at);
        open.RemoveAll(each => isBlankNext || !each.Mark.IsSure);
    }

    private void TakeMark(StyleMark mark)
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
            open.Add((mark, pieces.Count));
        }
        pieces.Add(new Literal(new(mark.Kind, left)));
    }

    /// <returns>How many characters of the closing mark were used.</returns>
    private int Close(int index, StyleMark closer, int left)
    {
        var (opener, start) = open[index];
        if (!opener.Formats(closer))
        {
            open.RemoveAt(index);
            return 0;
        }

        var used = Math.Min(opener.Length, left);
        var inside = Finish(pieces[(start + 1)..]);
        pieces.RemoveRange(start, pieces.Count - start);
        open.RemoveRange(index, open.Count - index);
        if (opener.Length > used)
            open.Add((opener with { Length = opener.Length - used }, start));
        pieces.AddRange(new Literal(new(opener.Kind, opener.Length - used)), StyleMark.Apply(opener.Kind, used, inside));
        return used;
    }

    private List<Piece> Finish(List<Piece> unjoined) =>
        Literals.Read(unjoined, plain => isLabel ? Literals.WithEmoji(plain) : Literals.WithMailLinks(plain, Literals.WithEmoji));

    // Brackets nest once. A label has to show something, or the link could not be seen.
    [GeneratedRegex(@"\G\[(?![\s\p{Cc}\p{Cf}]*\])((?>[^\[\]\n]+|\[[^\[\]\n]*\])+)\]\(((?>[^\s()]+|\([^\s()]*\))+)\)")]
    private static partial Regex LabelAndTarget();

    [GeneratedRegex(@"\G[^\S\n]*\n")]
    private static partial Regex BlankLine();
}
