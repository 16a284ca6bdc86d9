using System.Globalization;
using System.Text;

namespace ChatWeb.Core.Markup;

/// <summary>A span of plain text, for a preview, a quote or a search result.</summary>
/// <param name="IsMatch">Whether it is what was searched for.</param>
internal readonly record struct TextRun(string Text, bool IsStruck = false, bool IsQuoted = false, bool IsMatch = false, bool IsUrl = false)
{
    public static TextRun Ellipsis { get; } = new("…");

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>A run for each character that a reader sees, so that a cut keeps a joined emoji whole.</summary>
    public static IEnumerable<TextRun> Characters(IEnumerable<TextRun> runs)
    {
        foreach (var run in runs)
        {
            for (var each = StringInfo.GetTextElementEnumerator(run.Text); each.MoveNext();)
                yield return run with { Text = each.GetTextElement() };
        }
    }

    /// <summary>Joins neighbours that look alike.</summary>
    public static List<TextRun> Join(IEnumerable<TextRun> runs)
    {
        var joined = new List<(TextRun Look, StringBuilder Text)>();
        foreach (var run in runs)
        {
            if (run with { Text = "" } is var look && (joined.Count == 0 || joined[^1].Look != look))
                joined.Add((look, new()));
            joined[^1].Text.Append(run.Text);
        }
        return joined.ConvertAll(each => each.Look with { Text = each.Text.ToString() });
    }

    /// <summary>One line of at most so many characters.</summary>
    public static List<TextRun> Shorten(IEnumerable<TextRun> runs, int max)
    {
        List<TextRun> line = [];
        TextRun? gap = null;
        foreach (var character in Characters(runs).SkipWhile(each => each.IsBlank))
        {
            if (character.IsBlank)
            {
                gap = character with { Text = " " };
                continue;
            }
            if (line.Count + (gap is null ? 0 : 1) >= max)
                return Join([.. line, Ellipsis]);
            line.AddRange(gap is { } space ? [space, character] : [character]);
            gap = null;
        }
        return Join(line);
    }
}
