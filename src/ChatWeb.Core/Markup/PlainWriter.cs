using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Markup;

/// <summary>
/// Writes what pieces show as runs of text. Of the formatting only strikes and quotes are kept, which change the meaning.
/// </summary>
internal sealed class PlainWriter(Func<Mention, NamedPerson?> whom)
{
    private readonly List<TextRun> runs = [];

    public static List<TextRun> Write(IReadOnlyList<Piece> sections, Func<Mention, NamedPerson?> whom)
    {
        var writer = new PlainWriter(whom);
        writer.Write(new ListItem { Parts = sections }, look: new(""));
        return TextRun.Join(writer.runs);
    }

    private void Write(Piece piece, TextRun look)
    {
        look = look with
        {
            IsStruck = look.IsStruck || piece is Styled { Style: Style.Struck },
            IsQuoted = look.IsQuoted || piece is Quotation,
        };
        if (OwnText(piece) is { } text)
            runs.Add(look with { Text = text });
        foreach (var (i, part) in piece.Parts.Index())
        {
            if (i > 0 && part is Section or TableCell)
                runs.Add(look with { Text = part is TableCell ? " | " : "\n" });
            if (piece is ItemList list)
                runs.Add(look with { Text = $"{list.MarkerOf(i)} " });
            Write(part, look);
        }
    }

    private string? OwnText(Piece piece) => piece switch
    {
        Literal literal => literal.Text,
        NamedEmoji emoji => emoji.Glyph,
        CodeSpan code => code.Code,
        CodeLines code => code.Code,
        Mention mention => $"@{whom(mention)?.Name ?? mention.Username}",
        Divider => "—",
        Quotation { Tone: > Tone.Note and var tone } => $"{tone.Sign()} ",
        _ => null,
    };
}
