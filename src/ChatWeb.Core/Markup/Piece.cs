namespace ChatWeb.Core.Markup;

/// <summary>A part of a message's text. Both formats are read into these, and everything that shows a message starts from them.</summary>
internal abstract record Piece
{
    public IReadOnlyList<Piece> Parts { get; init; } = [];
}

internal sealed record Literal(string Text) : Piece;

internal sealed record CodeSpan(string Code) : Piece;

internal sealed record NamedEmoji(string Name, string Glyph) : Piece;

/// <param name="IsDoubtful">Whether it runs on as part of something else, as in <c>@bob/pkg</c>.</param>
internal sealed record Mention(string Username, bool IsDoubtful) : Piece
{
    /// <summary>Whom it calls on, unless it names a member.</summary>
    public MentionAudience Audience => IsDoubtful ? MentionAudience.Nobody : MentionAudiences.Named(Username);
}

internal enum Style { Italic, Bold, Struck }

internal sealed record Styled(Style Style) : Piece;

internal sealed record Hyperlink(string Address, string? Title = null) : Piece
{
    /// <summary>Whether it shows its own address, and not a label.</summary>
    public bool IsBare { get; init; }
}

/// <summary>A piece that has its lines to itself.</summary>
internal abstract record Section : Piece;

internal sealed record Paragraph : Section;

internal sealed record CodeLines(string Code, string? Language) : Section;

internal sealed record Quotation(Tone Tone = Tone.None) : Section;

internal sealed record Divider : Section;

/// <param name="Start">The first item's number. Null for bullets.</param>
internal sealed record ItemList(long? Start) : Section
{
    public string MarkerOf(int item) => Start is { } start ? $"{start + item}." : "•";
}

internal sealed record ListItem : Section;

/// <summary>Its first row is the heading.</summary>
internal sealed record Table : Section;

internal sealed record TableRow : Section;

internal enum Alignment { Start, Center, End }

internal sealed record TableCell(Alignment Alignment) : Piece;
