using System.Net;
using ChatWeb.Core.Accounts;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Messages;

/// <summary>A message's Markdown. Raw HTML stays text, links are only web and mail links, and nothing is fetched.</summary>
internal static class MessageText
{
    private static readonly MarkdownPipeline Pipeline = BuildPipeline();

    public static string Html(string content, Named[] mentioned) =>
        Render(content, mentioned, html: true) ?? $"<p class=\"plain\" dir=\"auto\">{WebUtility.HtmlEncode(content)}</p>";

    public static string Plain(string content, Named[] mentioned) => Render(content, mentioned, html: false)?.TrimEnd() ?? content;

    /// <summary>The usernames after an @, in lower case.</summary>
    public static string[] Mentioned(string content) => content.Contains('@') && Parse(content) is { } document
        ? [.. document.Descendants<MentionInline>().Select(each => each.Username.ToLowerInvariant()).Distinct()]
        : [];

    /// <summary>Null when the text nests too deeply to parse.</summary>
    public static MarkdownDocument? Parse(string content) => UnlessTooDeep(() => Markdown.Parse(content, Pipeline));

    private static string? Render(string content, Named[] mentioned, bool html) => UnlessTooDeep(() =>
    {
        var document = Markdown.Parse(content, Pipeline);
        foreach (var node in document.Descendants().ToList())
            Adapt(node, mentioned, html);

        // Some text, such as a lone link definition, is Markdown for nothing at all.
        var rendered = html ? document.ToHtml(Pipeline) : ToText(document);
        return string.IsNullOrWhiteSpace(rendered) ? null : rendered;
    });

    private static string ToText(MarkdownDocument document)
    {
        var writer = new StringWriter();
        var renderer = new HtmlRenderer(writer) { EnableHtmlForBlock = false, EnableHtmlForInline = false, EnableHtmlEscape = false };
        Pipeline.Setup(renderer);
        renderer.Render(document);
        return writer.ToString();
    }

    private static void Adapt(MarkdownObject node, Named[] mentioned, bool html)
    {
        switch (node)
        {
            case MentionInline mention:
                var person = mentioned.FirstOrDefault(each => each.Username.Equals(mention.Username, StringComparison.OrdinalIgnoreCase));
                mention.ReplaceBy(person is not null && html
                    ? new HtmlInline($"<bdi class=\"mention\" data-person=\"{person.Id}\">@{WebUtility.HtmlEncode(person.Name)}</bdi>")
                    : new LiteralInline($"@{person?.Name ?? mention.Username}"));
                break;
            case LinkInline link when IsSafe(link.Url):
                link.IsImage = false;
                if (link.FirstChild is null)
                    link.AppendChild(new LiteralInline(link.Url!));
                OpenApart(link);
                break;
            case LinkInline link:
                link.InsertBefore(new LiteralInline("["));
                link.InsertAfter(new LiteralInline($"]({link.Url})"));
                link.ReplaceBy(new ContainerInline());
                break;
            case AutolinkInline link when link.IsEmail || IsSafe(link.Url):
                OpenApart(link);
                break;
            case AutolinkInline link:
                link.ReplaceBy(new LiteralInline($"<{link.Url}>"));
                break;
            case CodeBlock code:
                // A block that scrolls sideways must be reachable by keyboard.
                code.GetAttributes().AddProperty("tabindex", "0");
                break;
            case ParagraphBlock or ListBlock or QuoteBlock:
                node.GetAttributes().AddProperty("dir", "auto");
                break;
        }
    }

    private static bool IsSafe(string? url) =>
        url is not null
        && ((string[])["https://", "http://", "mailto:"]).Any(scheme => url.StartsWith(scheme, StringComparison.OrdinalIgnoreCase));

    private static void OpenApart(Inline link)
    {
        link.GetAttributes().AddProperty("target", "_blank");
        link.GetAttributes().AddProperty("rel", "noopener noreferrer");
    }

    // Markdig throws when nesting passes its limit.
    private static T? UnlessTooDeep<T>(Func<T?> parse) where T : class
    {
        try
        {
            return parse();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static MarkdownPipeline BuildPipeline()
    {
        var builder = new MarkdownPipelineBuilder()
            .DisableHtml()
            .UseAutoLinks(new() { AllowDomainWithoutPeriod = true })
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .UseCjkFriendlyEmphasis()
            .UseSoftlineBreakAsHardlineBreak();

        // In a chat, "# 5" and a line of dashes under some text are not meant as headings.
        builder.BlockParsers.TryRemove<HeadingBlockParser>();
        builder.BlockParsers.Find<ParagraphBlockParser>()!.ParseSetextHeadings = false;
        builder.InlineParsers.Insert(0, new MarkLimit());
        builder.InlineParsers.Add(new MentionInline.Parser());
        return builder.Build();
    }
}
