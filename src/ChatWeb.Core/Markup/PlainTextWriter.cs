using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Markup;

/// <summary>Writes nodes as plain text. Only strikethrough and quotes are kept, because they change the meaning.</summary>
internal sealed class PlainTextWriter(Func<Mention, NamedPerson?> resolve)
{
    private readonly List<TextRun> runs = [];

    public static List<TextRun> Write(IReadOnlyList<MarkupNode> sections, Func<Mention, NamedPerson?> resolve)
    {
        var writer = new PlainTextWriter(resolve);
        writer.Write(new ListItem { Children = sections }, look: new(""));
        return TextRun.Join(writer.runs);
    }

    private void Write(MarkupNode node, TextRun look)
    {
        look = look with
        {
            IsStruck = look.IsStruck || node is Styled { Style: Style.Struck },
            IsQuoted = look.IsQuoted || node is Quotation,
            IsUrl = look.IsUrl || node is Hyperlink { IsBare: true },
        };
        if (OwnText(node) is { } text)
            runs.Add(look with { Text = text });
        foreach (var (i, part) in node.Children.Index())
        {
            if (i > 0 && part is BlockNode or TableCell)
                runs.Add(look with { Text = part is TableCell ? " | " : "\n" });
            if (node is ItemList list)
                runs.Add(look with { Text = $"{list.MarkerOf(i)} " });
            Write(part, look);
        }
    }

    private string? OwnText(MarkupNode node) => node switch
    {
        Literal literal => literal.Text,
        NamedEmoji emoji => emoji.Glyph,
        CodeSpan code => code.Code,
        CodeLines code => code.Code,
        Mention mention => resolve(mention) is { } person ? $"@{person.Name}" : mention.Written,
        Checkbox box => box.Glyph,
        Divider => "—",
        Quotation { Tone: > QuoteTone.Note and var tone } => $"{tone.Sign()} ",
        _ => null,
    };
}
