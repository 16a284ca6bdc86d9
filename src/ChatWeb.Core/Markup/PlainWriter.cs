using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Markup;

/// <summary>Writes what pieces show as runs of text. Of the styles only a strike is kept, since it reverses the meaning.</summary>
internal sealed class PlainWriter(Func<Mention, Named?> whom)
{
    private readonly List<TextRun> runs = [];

    public static List<TextRun> Write(IReadOnlyList<Piece> sections, Func<Mention, Named?> whom)
    {
        var writer = new PlainWriter(whom);
        writer.Write(new Quotation { Parts = sections }, isStruck: false);
        return TextRun.Join(writer.runs);
    }

    private void Write(Piece piece, bool isStruck)
    {
        if (OwnText(piece) is { } text)
            runs.Add(new(text, isStruck));
        foreach (var (i, part) in piece.Parts.Index())
        {
            if (i > 0 && part is Section or TableCell)
                runs.Add(new(part is TableCell ? " | " : "\n"));
            if (piece is ItemList list)
                runs.Add(new($"{list.MarkerOf(i)} "));
            Write(part, isStruck || piece is Styled { Style: Style.Struck });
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
        _ => null,
    };
}
