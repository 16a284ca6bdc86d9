using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup;

/// <summary>Reads a table: a row of cells between pipes, a row with dashes for each of them, and any further rows.</summary>
internal static partial class ChatTables
{
    public static Table? Read(string[] lines, ref int at)
    {
        if (at + 1 >= lines.Length || !IsRow(lines[at]) || !IsRow(lines[at + 1]))
            return null;
        var (heading, rules) = (Cells(lines[at]), Cells(lines[at + 1]));
        if (rules.Count != heading.Count || !rules.TrueForAll(Dashes().IsMatch) || !heading.Exists(cell => cell.Length > 0))
            return null;

        string[] rows = [lines[at], .. lines.Skip(at + 2).TakeWhile(IsRow)];
        at += rows.Length + 1;
        return new() { Parts = Array.ConvertAll(rows, row => Row(row, rules)) };
    }

    /// <summary>A row may have more cells than the heading, and loses none.</summary>
    private static TableRow Row(string line, List<string> rules)
    {
        TableCell Cell(string text, int column) => new(AlignmentOf(rules.ElementAtOrDefault(column))) { Parts = ChatSpans.Read(text) };
        return new() { Parts = [.. Cells(line).Select(Cell)] };
    }

    private static Alignment AlignmentOf(string? rule) => rule switch
    {
        [':', .., ':'] => Alignment.Center,
        [.., ':'] => Alignment.End,
        _ => Alignment.Start,
    };

    private static bool IsRow(string line) => line.Contains('|');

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
