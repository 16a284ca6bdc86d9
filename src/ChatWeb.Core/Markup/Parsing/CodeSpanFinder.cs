using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Pairs each run of backticks with the next one that is as long, on its line.</summary>
internal sealed partial class CodeSpanFinder
{
    private readonly string text;
    private readonly Dictionary<int, (int Length, int Closer)> runs = [];

    public CodeSpanFinder(string text)
    {
        this.text = text;
        var latest = new Dictionary<int, int>();
        foreach (var run in TicksOrLineEnd().EnumerateMatches(text))
        {
            if (text[run.Index] == '\n')
            {
                latest = latest.Count > 0 ? [] : latest;
                continue;
            }
            if (latest.TryGetValue(run.Length, out var opener))
                runs[opener] = (run.Length, run.Index);
            latest[run.Length] = run.Index;
        }
    }

    public (MarkupNode Code, int Length)? At(int start)
    {
        if (!runs.TryGetValue(start, out var run))
            return null;
        var (code, end) = (text[(start + run.Length)..run.Closer], run.Closer + run.Length);

        // Some keyboards make it the apostrophe: it`s not, isn`t it.
        if (string.IsNullOrWhiteSpace(code) || (code.Contains(' ') && Runes.At(text, end).IsSpaced()))
            return null;
        return (new CodeSpan(code is [' ', .., ' '] && code.Contains('`') ? code[1..^1] : code), end - start);
    }

    [GeneratedRegex("`+|\n")]
    private static partial Regex TicksOrLineEnd();
}
