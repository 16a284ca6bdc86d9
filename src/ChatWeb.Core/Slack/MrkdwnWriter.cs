using ChatWeb.Core.Markup;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Slack;

/// <summary>Writes a message's text as Slack's, for bots and for other tools that read an export.</summary>
/// <param name="channels">The id of the group that each #name links to.</param>
internal sealed class MrkdwnWriter(Func<Mention, string?> slackIdOfMentioned, Dictionary<string, string> channels)
{
    public string Of(MessageText text) => Write(text.Blocks, "\n\n");

    private string Write(MarkupNode node) => node switch
    {
        CodeLines code => $"```{Escape(code.Code)}```",
        Quotation => string.Join('\n', Write(node.Children, "\n").Split('\n').Select(line => $"&gt; {line}")),
        ItemList list => string.Join('\n', list.Children.Select((item, i) => $"{list.MarkerOf(i)} {Write(item)}")),
        ListItem or Table => Write(node.Children, "\n"),
        TableRow => Write(node.Children, " | "),
        Heading => $"*{Write(node.Children)}*",
        Checkbox box => box.Glyph,
        Divider => "---",
        Literal literal => GroupNames.Written().Replace(
            Escape(literal.Text), name => channels.TryGetValue(name.Value[1..], out var id) ? $"<#{id}|{name.Value[1..]}>" : name.Value),
        NamedEmoji emoji => emoji.Name,
        CodeSpan code => $"`{Escape(code.Code)}`",
        Mention mention when slackIdOfMentioned(mention) is { } id => $"<@{id}>",
        Mention { Audience: MentionAudience.All, IsQuiet: false } => "<!channel>",
        Mention { Audience: MentionAudience.Here, IsQuiet: false } => "<!here>",
        Mention mention => mention.Written,
        Hyperlink { Children: [Literal label] } link when label.Text == link.Url => $"<{Escape(link.Url)}>",
        Hyperlink link => $"<{Escape(link.Url)}|{Write(link.Children)}>",
        Styled styled => string.Format(
            "{0}{1}{0}", styled.Style switch { Style.Bold => '*', Style.Italic => '_', _ => '~' }, Write(styled.Children)),
        _ => Write(node.Children),
    };

    private string Write(IEnumerable<MarkupNode> nodes, string separator = "") => string.Join(separator, nodes.Select(Write));

    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
