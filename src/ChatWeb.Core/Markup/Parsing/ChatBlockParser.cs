using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>
/// Parses the blocks of the chat format. A line that is not clearly part of a fence, quote, list or table stays as typed.
/// </summary>
internal sealed partial class ChatBlockParser(string[] lines, TextFormat format, int depth)
{
    // Each level reads its lines again, so this bounds the time.
    private const int MaxDepth = 8;

    private readonly List<MarkupNode> sections = [];
    private readonly List<string> prose = [];
    private int at;
    private (int End, bool IsDiff) signedLines;

    private ChatFenceParser Fences => field ??= new(lines, format);

    public static List<MarkupNode> Read(string content, TextFormat format)
    {
        var blocks = new ChatBlockParser(content.Split('\n'), format, 0).Read();
        return format == TextFormat.Composer && MentionFinder.MayHaveAny(content)
            ? blocks.ConvertAll(block => WithQuietMentions(block, isQuiet: false))
            : blocks;
    }

    private static MarkupNode WithQuietMentions(MarkupNode node, bool isQuiet)
    {
        isQuiet |= node is Quotation or Styled { Style: Style.Struck };
        return node is Mention mention
            ? mention with { IsQuiet = isQuiet }
            : node with { Children = [.. node.Children.Select(child => WithQuietMentions(child, isQuiet))] };
    }

    private List<MarkupNode> Read()
    {
        while (at < lines.Length)
        {
            if ((depth < MaxDepth ? TakeSection() : null) is { } section)
            {
                EndParagraph();
                sections.Add(section);
            }
            else
            {
                prose.Add(lines[at++]);
            }
        }
        EndParagraph();
        return sections;
    }

    private BlockNode? TakeSection() => Quote() ?? List() ?? Fence() ?? (BlockNode?)TableParser.Read(lines, format, ref at);

    private void EndParagraph()
    {
        var (first, last) = (prose.FindIndex(HasText), prose.FindLastIndex(HasText));
        if (first >= 0)
            sections.Add(new Paragraph { Children = ChatInlineParser.Read(string.Join('\n', prose[first..(last + 1)]), format) });
        prose.Clear();
    }

    private List<MarkupNode> Inside(IEnumerable<string> inner) => new ChatBlockParser([.. inner], format, depth + 1).Read();

    private Quotation? Quote()
    {
        var quoted = QuoteLine().IsMatch(lines[at]) ? Take(QuoteLine().IsMatch, between: line => line.TrimEnd() == ">") : null;
        return quoted is null ? null : new() { Children = Inside(quoted.Select(line => line.Length > 2 ? line[2..] : "")) };
    }

    private CodeLines? Fence()
    {
        if (Fences.OpenedAt(at) is not { } fence)
            return null;
        prose.Add(fence.Before);
        (at, lines[fence.LastLine]) = (fence.LastLine, fence.After);
        return fence.Code;
    }

    /// <summary>Where the numbers do not count on, another list starts, so that each item keeps the number that was typed.</summary>
    private ItemList? List()
    {
        if (ItemMark().Match(lines[at]) is not { Success: true } first || IsInDiff())
            return null;

        var (start, items) = (NumberOf(first), new List<MarkupNode>());
        while (at < lines.Length && ItemMark().Match(lines[at]) is { Success: true } mark && NumberOf(mark) == start + items.Count)
        {
            var head = lines[at++][mark.Length..];
            var rest = Take(line => HasText(line) && line is [' ', ' ', ..] or ['\t', ..], between: line => !HasText(line));
            var indent = rest is [var next, ..] && ItemMark().IsMatch(next.TrimStart()) ? IndentOf(next) : mark.Length;
            items.Add(new ListItem { Children = Inside([head, .. rest.Select(line => line[Math.Min(indent, IndentOf(line))..])]) });
        }
        return new(start) { Children = items };
    }

    /// <summary>In a diff or a calculation, a leading minus is not a bullet.</summary>
    private bool IsInDiff()
    {
        static bool Fits(string line) => line is ['+' or '-' or ' ' or '=', ..] or ['@', '@', ..];
        if (at >= signedLines.End && lines[at] is ['-', ..])
        {
            var end = at + lines.Skip(at).TakeWhile(Fits).Count();
            var neighbours = prose[(prose.FindLastIndex(line => !Fits(line)) + 1)..].Concat(lines[at..end]);
            signedLines = (end, neighbours.Any(line => line is ['+', not (>= '0' and <= '9'), ..] or ['@', ..] or ['=', ' ', ..]));
        }
        return at < signedLines.End && signedLines.IsDiff;
    }

    /// <summary>Takes the following lines that match <paramref name="belongs"/>, and any separator lines between them.</summary>
    private string[] Take(Func<string, bool> belongs, Func<string, bool> between)
    {
        var start = at;
        for (var next = at; next < lines.Length && (belongs(lines[next]) || between(lines[next])); next++)
            at = belongs(lines[next]) ? next + 1 : at;
        return lines[start..at];
    }

    private static long? NumberOf(Match mark) => mark.Groups["number"] is { Success: true } number ? long.Parse(number.Value) : null;

    private static bool HasText(string line) => !string.IsNullOrWhiteSpace(line);

    private static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart(" \t").Length;

    [GeneratedRegex(@"^>[ \u3000]\s*\S")]
    private static partial Regex QuoteLine();

    // A line with further lone stars is a crontab entry, and one of only dashes is a drawing.
    [GeneratedRegex(@"^(?:-(?![- ]*$)|\*(?!.*\s\*(?:\s|/|$))|(?<number>0|[1-9][0-9]{0,8})\.)[ \u3000](?=\s*\S)")]
    private static partial Regex ItemMark();
}
