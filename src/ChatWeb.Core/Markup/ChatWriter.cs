namespace ChatWeb.Core.Markup;

/// <summary>Writes pieces as someone would type them. The chat format has no escapes, so the result may read differently.</summary>
internal static class ChatWriter
{
    public static string Write(IReadOnlyList<Piece> sections) => Join(sections, "\n\n");

    private static string Write(Piece piece) => piece switch
    {
        Literal literal => literal.Text,
        CodeSpan { Code: var code } => code.Contains('`') ? $"`` {code} ``" : $"`{code}`",
        Mention mention => $"@{mention.Username}",
        Styled styled => string.Format(
            "{0}{1}{0}", styled.Style switch { Style.Bold => "**", Style.Italic => "*", _ => "~~" }, Join(styled.Parts)),
        Hyperlink { IsBare: false } link => $"[{Join(link.Parts)}]({link.Address})",
        CodeLines code => $"```{code.Language}\n{code.Code}\n```",
        Quotation => Prefix("> ", "> ", Write(piece.Parts)),
        ItemList list => string.Join('\n', list.Parts.Select((item, i) => Item(list.Start is null ? "- " : $"{list.MarkerOf(i)} ", item))),
        _ => Join(piece.Parts),
    };

    private static string Item(string marker, Piece item) => Prefix(marker, new(' ', marker.Length), Join(item.Parts, "\n"));

    private static string Prefix(string first, string further, string lines) => first + lines.Replace("\n", $"\n{further}");

    private static string Join(IEnumerable<Piece> pieces, string separator = "") => string.Join(separator, pieces.Select(Write));
}
