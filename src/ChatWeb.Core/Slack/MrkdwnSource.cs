using ChatWeb.Core.Messages;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Slack;

/// <summary>Writes a message's Markdown as Slack text, for other tools that read an export.</summary>
internal sealed class MrkdwnSource(Func<string, string?> slackIdOfMentioned)
{
    public string Of(string content) => MessageText.Parse(content) is { } document ? Write(document) : Escape(content);

    private string Write(MarkdownObject node) => node switch
    {
        CodeBlock code => $"```{Escape(code.Lines.ToString())}```",
        QuoteBlock quote => string.Join('\n', Children(quote, "\n").Split('\n').Select(line => $"&gt; {line}")),
        ListBlock list => string.Join(
            '\n', list.Cast<ListItemBlock>().Select(item => $"{(list.IsOrdered ? $"{item.Order}." : "•")} {Children(item, "\n")}")),
        ThematicBreakBlock => "---",
        ContainerBlock container => Children(container, "\n\n"),
        LeafBlock { Inline: { } inline } => Write(inline),
        LiteralInline literal => Escape(literal.Content.ToString()),
        HtmlEntityInline entity => Escape(entity.Transcoded.ToString()),
        CodeInline code => $"`{Escape(code.Content)}`",
        LineBreakInline => "\n",
        MentionInline mention => slackIdOfMentioned(mention.Username) is { } id ? $"<@{id}>" : $"@{mention.Username}",
        AutolinkInline link => link.IsEmail ? $"<mailto:{Escape(link.Url)}|{Escape(link.Url)}>" : $"<{Escape(link.Url)}>",
        LinkInline link => link.IsAutoLink ? $"<{Escape(link.Url)}>" : $"<{Escape(link.Url)}|{Children(link, "")}>",
        EmphasisInline emphasis => string.Format(
            "{0}{1}{0}", emphasis.DelimiterChar == '~' ? '~' : emphasis.DelimiterCount == 2 ? '*' : '_', Children(emphasis, "")),
        DelimiterInline delimiter => delimiter.ToLiteral() + Children(delimiter, ""),
        ContainerInline container => Children(container, ""),
        _ => "",
    };

    private string Children(IEnumerable<MarkdownObject> children, string separator) => string.Join(separator, children.Select(Write));

    private static string Escape(string? text) => (text ?? "").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
