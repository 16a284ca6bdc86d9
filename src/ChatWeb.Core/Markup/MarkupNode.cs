using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup;

/// <summary>A node of a message's syntax tree. Every format is parsed into these, and every output is written from them.</summary>
internal abstract record MarkupNode
{
    public IReadOnlyList<MarkupNode> Children { get; init; } = [];
}

internal sealed record Literal(string Text) : MarkupNode;

internal sealed record CodeSpan(string Code) : MarkupNode;

internal sealed record NamedEmoji(string Name, string Glyph) : MarkupNode;

/// <param name="IsAmbiguous">Whether it runs on as part of something else, as in <c>@bob/pkg</c>.</param>
internal sealed record Mention(string Username, bool IsAmbiguous) : MarkupNode
{
    /// <summary>As it was typed, with its sign. An input method may have made it full-width.</summary>
    public string Written { get; init; } = $"@{Username}";

    /// <summary>Whether it is inside a quote or struck text that a person typed, and so notifies nobody.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Who it stands for, unless it is a member's username.</summary>
    public MentionAudience Audience => IsAmbiguous ? MentionAudience.Nobody : MentionAudiences.Named(Username);
}

internal enum Style { Italic, Bold, Struck }

internal sealed record Styled(Style Style) : MarkupNode;

internal sealed record Hyperlink(string Url, string? Title = null) : MarkupNode
{
    /// <summary>Whether it shows its own URL instead of a label.</summary>
    public bool IsBare { get; init; }
}

/// <summary>A block-level node.</summary>
internal abstract record BlockNode : MarkupNode;

internal sealed record Paragraph : BlockNode;

/// <param name="Level">From 1 to 6.</param>
internal sealed record Heading(int Level) : BlockNode;

internal sealed record CodeLines(string Code, string? Language) : BlockNode;

internal sealed record Quotation(QuoteTone Tone = QuoteTone.None) : BlockNode;

internal sealed record Divider : BlockNode;

/// <param name="Start">The first item's number. Null for bullets.</param>
internal sealed record ItemList(long? Start) : BlockNode
{
    public string MarkerOf(int item) => Start is { } start ? $"{start + item}." : "•";
}

internal sealed record ListItem : BlockNode;

/// <summary>The box that starts an item of a task list.</summary>
internal sealed record Checkbox(bool IsChecked) : MarkupNode
{
    public string Glyph => IsChecked ? "☑" : "☐";
}

/// <summary>Its first row is the heading.</summary>
internal sealed record Table : BlockNode;

internal sealed record TableRow : BlockNode;

internal enum Alignment { Start, Center, End }

internal sealed record TableCell(Alignment Alignment) : MarkupNode;
