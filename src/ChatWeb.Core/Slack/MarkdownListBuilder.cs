using System.Text;

namespace ChatWeb.Core.Slack;

/// <summary>Writes Slack's lists, which follow each other with an indent each, as Markdown's, which nest.</summary>
internal sealed class MarkdownListBuilder
{
    private const int MaxDepth = 10;

    private readonly StringBuilder text = new();
    private readonly Stack<Level> open = [];

    public string Text => text.ToString().Trim('\n');

    /// <param name="offset">How many items of a numbered list came before it.</param>
    public void Add(int indent, bool isNumbered, int? offset, List<string> items)
    {
        if (items is [])
            return;
        var (depth, wasNested) = (Math.Clamp(indent, 0, MaxDepth), false);
        for (; open.TryPeek(out var top) && top.Indent > depth; open.Pop())
            wasNested = true;
        var before = open.TryPeek(out var sibling) && sibling.Indent == depth ? open.Pop() : null;
        var number = Math.Clamp(offset ?? (wasNested ? before?.Last : 0) ?? 0, 0, 1_000_000);
        // Markdown would count on, unless the next list has another sign.
        var sign = before is { Last: { } last } && (before.Sign == '.') == (last != number) ? ')' : '.';
        var (margin, width) = (open.TryPeek(out var parent) ? parent.Width : 0, 0);
        foreach (var item in items)
        {
            var marker = new string(' ', margin) + (isNumbered ? $"{++number}{sign} " : "- ");
            width = marker.Length;
            text.Append($"{marker}{item.Replace("\n", $"\n{new string(' ', width)}")}\n");
        }
        text.Append('\n');
        open.Push(new(depth, width, isNumbered ? number : null, sign));
    }

    /// <param name="Width">The column at which its last item's text starts.</param>
    private sealed record Level(int Indent, int Width, int? Last, char Sign);
}
