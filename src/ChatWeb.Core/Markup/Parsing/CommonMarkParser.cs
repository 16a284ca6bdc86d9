using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.TaskLists;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Parses CommonMark, with strikethrough, bare URLs and mentions, and without images or HTML.</summary>
internal static partial class CommonMarkParser
{
    private const int MaxDepth = 128;

    private static readonly MarkdownPipeline Plain = WithoutHeadings(_ => { });
    private static readonly MarkdownPipeline Extended =
        WithoutHeadings(blocks => blocks.InsertRange(0, [new ToneParser(), new PipeRowsParser()]));
    private static readonly MarkdownPipeline ForCells =
        WithoutHeadings(blocks => blocks.RemoveAll(parser => parser is not ParagraphBlockParser));

    private static readonly MarkdownPipeline Gfm =
        Pipeline(builder => builder.UseTaskLists().BlockParsers.InsertRange(0, [new ToneParser(), new GfmTableParser()]));

    public static List<MarkupNode> Read(string content, TextFormat format)
    {
        var pipeline = format switch { TextFormat.Extended => Extended, TextFormat.Gfm => Gfm, _ => Plain };
        try
        {
            // Some text, such as a lone link definition, is Markdown for nothing at all.
            if (!LineTooDeep().IsMatch(content) && Sections(Markdown.Parse(content, pipeline)) is [_, ..] sections)
                return sections;
        }
        catch (ArgumentException)
        {
            // Text that nests past our limit, or Markdig's, shows as it is.
        }
        return content.Length > 0 ? [new Paragraph { Children = [new Literal(content)] }] : [];
    }

    private static List<MarkupNode> Sections(ContainerBlock container, int depth = 0) => depth < MaxDepth
        ? [.. container.Select(block => SectionOf(block, depth + 1)).OfType<MarkupNode>()]
        : throw new ArgumentException("The text nests too deeply.", nameof(container));

    private static BlockNode? SectionOf(Block block, int depth) => block switch
    {
        ParagraphBlock { Inline: { } inline } => new Paragraph { Children = Spans(inline, isLabel: false) },
        HeadingBlock { Inline.FirstChild: not null } heading =>
            new Heading(heading.Level) { Children = Spans(heading.Inline, isLabel: false) },
        CodeBlock code => new CodeLines(code.Lines.ToString(), code is FencedCodeBlock { Info: [_, ..] language } ? language : null),
        TableBlock rows => rows.Read(Cell),
        QuoteBlock quote => new Quotation(quote is [ToneParser.ToneLine first, ..] ? first.Tone : QuoteTone.None)
        {
            Children = Sections(quote, depth),
        },
        ListBlock list => new ItemList(list.IsOrdered ? long.Parse(list.OrderedStart ?? "1") : null) { Children = Sections(list, depth) },
        ListItemBlock item => new ListItem { Children = Sections(item, depth) },
        ThematicBreakBlock => new Divider(),
        _ => null,
    };

    private static List<MarkupNode> Cell(string text) =>
        text != "" && Markdown.Parse(text, ForCells) is [ParagraphBlock { Inline: { } inline }]
            ? Spans(inline, isLabel: false)
            : [.. text == "" ? [] : LiteralParser.AsText(text)];

    private static List<MarkupNode> Spans(ContainerInline container, bool isLabel) => LiteralParser.Read(
        container.SelectMany(inline => SpansOf(inline, isLabel)),
        text => isLabel ? LiteralParser.AsText(text) : LiteralParser.WithMailLinks(text, LiteralParser.AsText));

    private static IReadOnlyList<MarkupNode> SpansOf(Inline inline, bool isLabel) => inline switch
    {
        LiteralInline literal => [new Literal(literal.Content.ToString())],
        HtmlEntityInline entity => [new Literal(entity.Transcoded.ToString())],
        LineBreakInline => [new Literal("\n")],
        TaskList task => [new Checkbox(task.Checked)],
        CodeInline code => [new CodeSpan(code.Content)],
        EmphasisInline styled => [EmphasisDelimiter.Apply(styled.DelimiterChar, styled.DelimiterCount, Spans(styled, isLabel))],
        MentionAndUrlParser.Found { Node: Hyperlink link } when isLabel => link.Children,
        MentionAndUrlParser.Found found => [found.Node],
        AutolinkInline { IsEmail: true } mail => [LiteralParser.MailLink(mail.Url)],
        AutolinkInline link => [UrlFinder.IsSafe(link.Url) ? UrlFinder.Link(link.Url) : new Literal($"<{link.Url}>")],
        LinkInline link when !UrlFinder.IsSafe(link.Url) => [new Literal("["), .. Spans(link, isLabel), new Literal($"]({link.Url})")],
        LinkInline { FirstChild: null } link => [UrlFinder.Link(link.Url!)],
        LinkInline link => [new Hyperlink(link.Url!, link.Title) { Children = Spans(link, isLabel: true) }],
        DelimiterInline unpaired => [new Literal(unpaired.ToLiteral()), .. unpaired.SelectMany(each => SpansOf(each, isLabel))],
        ContainerInline container => Spans(container, isLabel),
        _ => [],
    };

    // In a chat, "# 5" and a line of dashes under some text are not meant as headings.
    private static MarkdownPipeline WithoutHeadings(Action<List<BlockParser>> adjust) => Pipeline(builder =>
    {
        builder.BlockParsers.TryRemove<HeadingBlockParser>();
        builder.BlockParsers.Find<ParagraphBlockParser>()!.ParseSetextHeadings = false;
        adjust(builder.BlockParsers);
    });

    private static MarkdownPipeline Pipeline(Action<MarkdownPipelineBuilder> adjust)
    {
        var builder = new MarkdownPipelineBuilder()
            .DisableHtml()
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .UseCjkFriendlyEmphasis();

        builder.InlineParsers.Insert(0, new DelimiterLimit());
        builder.InlineParsers.Add(new MentionAndUrlParser());
        adjust(builder);
        return builder.Build();
    }

    // Markdig's time grows with the square of the quotes and lists that one line opens.
    [GeneratedRegex(@"^(?>[ \t]*(?:>|[-+*][ \t]|[0-9]{1,9}[.)][ \t])){128}", RegexOptions.Multiline)]
    private static partial Regex LineTooDeep();
}
