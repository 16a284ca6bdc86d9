using ChatWeb.Core.Markup;

namespace ChatWeb.Core.Slack;

/// <summary>Writes a message's text as Slack's, for bots and for other tools that read an export.</summary>
/// <param name="channels">The id of the group that each #name links to.</param>
internal sealed class MrkdwnSource(Func<Mention, string?> slackIdOfMentioned, Dictionary<string, string> channels)
{
    public string Of(MessageText text) => Write(text.Sections, "\n\n");

    private string Write(Piece piece) => piece switch
    {
        CodeLines code => $"```{Escape(code.Code)}```",
        Quotation => string.Join('\n', Write(piece.Parts, "\n").Split('\n').Select(line => $"&gt; {line}")),
        ItemList list => string.Join('\n', list.Parts.Select((item, i) => $"{list.MarkerOf(i)} {Write(item)}")),
        ListItem or Table => Write(piece.Parts, "\n"),
        TableRow => Write(piece.Parts, " | "),
        Divider => "---",
        Literal literal => GroupNames.Written().Replace(
            Escape(literal.Text), name => channels.TryGetValue(name.Value[1..], out var id) ? $"<#{id}|{name.Value[1..]}>" : name.Value),
        NamedEmoji emoji => emoji.Name,
        CodeSpan code => $"`{Escape(code.Code)}`",
        Mention mention when slackIdOfMentioned(mention) is { } id => $"<@{id}>",
        Mention { Audience: MentionAudience.All } => "<!channel>",
        Mention { Audience: MentionAudience.Here } => "<!here>",
        Mention mention => $"@{mention.Username}",
        Hyperlink { Parts: [Literal label] } link when label.Text == link.Address => $"<{Escape(link.Address)}>",
        Hyperlink link => $"<{Escape(link.Address)}|{Write(link.Parts)}>",
        Styled styled => string.Format(
            "{0}{1}{0}", styled.Style switch { Style.Bold => '*', Style.Italic => '_', _ => '~' }, Write(styled.Parts)),
        _ => Write(piece.Parts),
    };

    private string Write(IEnumerable<Piece> pieces, string separator = "") => string.Join(separator, pieces.Select(Write));

    public static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
