using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Reads a table: a row of cells between pipes, a row with dashes for each of them, and any further rows.</summary>
internal static partial class TableParser
{
    public static Table? Read(string[] lines, TextFormat format, ref int at)
    {
        if (at + 1 >= lines.Length || !IsRow(lines[at]) || !IsRow(lines[at + 1]))
            return null;
        var (heading, rules) = (Cells(lines[at]), Cells(lines[at + 1]));
        if (!StartsTable(heading, rules) || !heading.Exists(cell => cell.Length > 0))
            return null;
        List<List<string>> rows = [heading, rules];
        var (hasOuterPipes, widest) = (HasOuterPipe(lines[at]), Words(heading[0]));
        for (at += 2; at < lines.Length && IsRow(lines[at]); at++)
        {
            var cells = Cells(lines[at]);
            // Without outer pipes to go by, a sentence starts with more words than its column has, and fits no better at its end.
            var isSentence = !HasOuterPipe(lines[at]) && (hasOuterPipes || cells.Count == 1 || (Words(cells[0]) > widest
                && (cells.Count != heading.Count || cells[^1] is [.., '.' or '?' or '!' or '。'])));
            if (isSentence && format == TextFormat.Composer)
                break;
            rows.Add(cells);
            widest = Math.Max(widest, Words(cells.FirstOrDefault("")));
        }
        return Of(rows, text => ChatInlineParser.Read(text, format));
    }

    /// <summary>A row may have more cells than the heading, and loses none.</summary>
    /// <returns>Null unless the second row holds the dashes.</returns>
    public static Table? Of(List<List<string>> rows, Func<string, List<MarkupNode>> read)
    {
        if (rows is not [var heading, var rules, .. var body] || !StartsTable(heading, rules))
            return null;
        TableCell Cell(string text, int column) => new(AlignmentOf(rules.ElementAtOrDefault(column))) { Children = read(text) };
        return new() { Children = [.. body.Prepend(heading).Select(row => new TableRow { Children = [.. row.Select(Cell)] })] };
    }

    public static bool StartsTable(List<string> heading, List<string> rules) =>
        rules.Count == heading.Count && rules.TrueForAll(Dashes().IsMatch);

    private static Alignment AlignmentOf(string? rule) => rule switch
    {
        [':', .., ':'] => Alignment.Center,
        [.., ':'] => Alignment.End,
        _ => Alignment.Start,
    };

    private static bool IsRow(string line) => line.Contains('|');

    private static bool HasOuterPipe(string line) => line.Trim() is ['|', ..] or [.., '|'];

    private static int Words(string cell) => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    private static List<string> Cells(string line)
    {
        var row = line.Trim();
        row = row[(row.StartsWith('|') ? 1 : 0)..];
        return [.. CellAndPipe().Matches(row.EndsWith('|') ? row : row + '|').Select(cell => cell.Value[..^1].Trim())];
    }

    // A pipe inside code does not end its cell.
    [GeneratedRegex(@"(?>`[^`]*`|[^|])*\|")]
    private static partial Regex CellAndPipe();

    [GeneratedRegex("^:?-+:?$")]
    private static partial Regex Dashes();
}
