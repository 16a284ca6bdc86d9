using System.Text.RegularExpressions;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Markup.Highlighting;
using ChatWeb.Core.Markup.Parsing;

namespace ChatWeb.Core.Slack;

/// <summary>Builds Markdown that shows exactly the given text.</summary>
internal static partial class MarkdownBuilder
{
    public static string Escape(string plain) => Special().Replace(plain, @"\$0");

    public static string Code(string code)
    {
        var ticks = new string('`', LongestRunOfTicks(code) + 1);
        return ticks.Length > 1 ? $"{ticks} {code} {ticks}" : $"`{code}`";
    }

    public static string Fence(string code, string? language = null)
    {
        var ticks = new string('`', Math.Max(3, LongestRunOfTicks(code) + 1));
        return $"{ticks}{(CodeGrammar.Of(language) is null ? "" : language)}\n{code.Trim('\n')}\n{ticks}";
    }

    public static string Link(string url, string? label)
    {
        if (!UrlFinder.IsSafe(url))
            return Escape(label ?? url);
        var target = url.Replace(" ", "%20").Replace("<", "%3C").Replace(">", "%3E").Replace("\\", "%5C").Replace("\n", "");
        return label is null || label == url ? $"<{target}>" : $"[{Escape(label)}](<{Entity().Replace(target, @"\&")}>)";
    }

    /// <summary>Puts marks around inline Markdown, inside any spaces at its ends.</summary>
    public static string Styled(string inline, string mark) => Trimmed().Replace(inline, line => $"{mark}{line.Value}{mark}");

    public static string Quote(string markdown) => string.Join('\n', markdown.Split('\n').Select(line => $"> {line}"));

    /// <param name="rows">Cells of inline Markdown.</param>
    public static string Table(List<List<string>> rows, Func<int, Alignment> alignmentOf)
    {
        static string Row(IEnumerable<string> cells) =>
            $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", @"\|").Replace("\n", "&#10;")))} |";
        var columns = Enumerable.Range(0, rows.Max(row => row.Count));
        return string.Join('\n', [
            Row(columns.Select(column => rows[0].ElementAtOrDefault(column) ?? "")),
            Row(columns.Select(column => alignmentOf(column) switch { Alignment.Center => ":-:", Alignment.End => "--:", _ => "---" })),
            .. rows.Skip(1).Select(Row),
        ]);
    }

    /// <summary>Keeps lines of inline Markdown from being read as lists, quotes, rules, tables or indented code.</summary>
    public static string Paragraph(string inline) =>
        Indent().Replace(BlockMark().Replace(inline.Trim('\n'), @"\$0"), indent => new('\u00A0', indent.Length));

    public static string Blocks(params IEnumerable<string?> blocks) =>
        string.Join("\n\n", blocks.Where(block => !string.IsNullOrWhiteSpace(block)));

    private static int LongestRunOfTicks(string code) => Ticks().Matches(code).Select(run => run.Length).DefaultIfEmpty().Max();

    // Only what could change meaning is escaped, so that snake_case and "a < b" stay readable in the API.
    [GeneratedRegex(@"[\\*~`\[\]]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?=\S)|&(?=#?\w+;)")]
    private static partial Regex Special();

    [GeneratedRegex(@"(?<=^ *)[->+|]|(?<=^ *\d{1,9})[.)](?=\s|$)|!(?=\[)", RegexOptions.Multiline)]
    private static partial Regex BlockMark();

    [GeneratedRegex(@"^[ \t]+(?=\S)", RegexOptions.Multiline)]
    private static partial Regex Indent();

    [GeneratedRegex(@"\S(?:.*\S)?")]
    private static partial Regex Trimmed();

    [GeneratedRegex(@"&(?=#?\w+;)")]
    private static partial Regex Entity();

    [GeneratedRegex("`+")]
    private static partial Regex Ticks();
}
