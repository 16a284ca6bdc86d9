namespace ChatWeb.Core.Markup;

/// <summary>Writes nodes in the chat format. That has no escapes, so the result may parse differently.</summary>
internal static class ChatFormatWriter
{
    public static string Write(IReadOnlyList<MarkupNode> sections) => Join(sections, "\n\n");

    private static string Write(MarkupNode node) => node switch
    {
        Literal literal => literal.Text,
        CodeSpan { Code: var code } => code.Contains('`') ? $"`` {code} ``" : $"`{code}`",
        Mention mention => mention.Written,
        Styled styled => string.Format(
            "{0}{1}{0}", styled.Style switch { Style.Bold => "**", Style.Italic => "*", _ => "~~" }, Join(styled.Children)),
        Hyperlink { IsBare: false } link => $"[{Join(link.Children)}]({link.Url})",
        CodeLines code => $"```{code.Language}\n{code.Code}\n```",
        Quotation => Prefix("> ", "> ", Write(node.Children)),
        ItemList list =>
            string.Join('\n', list.Children.Select((item, i) => Item(list.Start is null ? "- " : $"{list.MarkerOf(i)} ", item))),
        _ => Join(node.Children),
    };

    private static string Item(string marker, MarkupNode item) => Prefix(marker, new(' ', marker.Length), Join(item.Children, "\n"));

    private static string Prefix(string first, string further, string lines) => first + lines.Replace("\n", $"\n{further}");

    private static string Join(IEnumerable<MarkupNode> nodes, string separator = "") => string.Join(separator, nodes.Select(Write));
}
