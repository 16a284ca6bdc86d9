using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Parsers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Markup;

/// <summary>Reads CommonMark, with strikes, bare addresses and mentions, and without headings, images or HTML.</summary>
internal static partial class CommonMark
{
    private const int MaxDepth = 128;

    private static readonly MarkdownPipeline Plain = Pipeline(_ => { });
    private static readonly MarkdownPipeline Extended = Pipeline(blocks => blocks.Insert(0, new ExtendedSyntax()));
    private static readonly MarkdownPipeline ForCells = Pipeline(blocks => blocks.RemoveAll(parser => parser is not ParagraphBlockParser));

    public static List<Piece> Read(string content, TextFormat format)
    {
        var pipeline = format == TextFormat.Extended ? Extended : Plain;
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
        return content.Length > 0 ? [new Paragraph { Parts = [new Literal(content)] }] : [];
    }

    private static List<Piece> Sections(ContainerBlock container, int depth = 0) => depth < MaxDepth
        ? [.. container.Select(block => SectionOf(block, depth + 1)).OfType<Piece>()]
        : throw new ArgumentException("The text nests too deeply.", nameof(container));

    private static Section? SectionOf(Block block, int depth) => block switch
    {
        ParagraphBlock { Inline: { } inline } => new Paragraph { Parts = Spans(inline, isLabel: false) },
        CodeBlock code => new CodeLines(code.Lines.ToString(), code is FencedCodeBlock { Info: [_, ..] language } ? language : null),
        ExtendedSyntax.Rows rows => rows.Read(Cell),
        QuoteBlock quote => new Quotation(quote is [ExtendedSyntax.ToneLine first, ..] ? first.Tone : Tone.None)
        {
            Parts = Sections(quote, depth),
        },
        ListBlock list => new ItemList(list.IsOrdered ? long.Parse(list.OrderedStart ?? "1") : null) { Parts = Sections(list, depth) },
        ListItemBlock item => new ListItem { Parts = Sections(item, depth) },
        ThematicBreakBlock => new Divider(),
        _ => null,
    };

    private static List<Piece> Cell(string text) => text != "" && Markdown.Parse(text, ForCells) is [ParagraphBlock { Inline: { } inline }]
        ? Spans(inline, isLabel: false)
        : [.. text == "" ? [] : Literals.AsText(text)];

    private static List<Piece> Spans(ContainerInline container, bool isLabel) => Literals.Read(
        container.SelectMany(inline => SpansOf(inline, isLabel)),
        text => isLabel ? Literals.AsText(text) : Literals.WithMailLinks(text, Literals.AsText));

    private static IReadOnlyList<Piece> SpansOf(Inline inline, bool isLabel) => inline switch
    {
        LiteralInline literal => [new Literal(literal.Content.ToString())],
        HtmlEntityInline entity => [new Literal(entity.Transcoded.ToString())],
        LineBreakInline => [new Literal("\n")],
        CodeInline code => [new CodeSpan(code.Content)],
        EmphasisInline styled => [StyleMark.Apply(styled.DelimiterChar, styled.DelimiterCount, Spans(styled, isLabel))],
        SharedSyntax.Found { Piece: Hyperlink link } when isLabel => link.Parts,
        SharedSyntax.Found found => [found.Piece],
        AutolinkInline { IsEmail: true } mail => [Literals.MailLink(mail.Url)],
        AutolinkInline link => [Addresses.IsSafe(link.Url) ? Addresses.Link(link.Url) : new Literal($"<{link.Url}>")],
        LinkInline link when !Addresses.IsSafe(link.Url) => [new Literal("["), .. Spans(link, isLabel), new Literal($"]({link.Url})")],
        LinkInline { FirstChild: null } link => [Addresses.Link(link.Url!)],
        LinkInline link => [new Hyperlink(link.Url!, link.Title) { Parts = Spans(link, isLabel: true) }],
        DelimiterInline unpaired => [new Literal(unpaired.ToLiteral()), .. unpaired.SelectMany(each => SpansOf(each, isLabel))],
        ContainerInline container => Spans(container, isLabel),
        _ => [],
    };

    private static MarkdownPipeline Pipeline(Action<List<BlockParser>> adjust)
    {
        var builder = new MarkdownPipelineBuilder()
            .DisableHtml()
            .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .UseCjkFriendlyEmphasis();

        // In a chat, "# 5" and a line of dashes under some text are not meant as headings.
        builder.BlockParsers.TryRemove<HeadingBlockParser>();
        builder.BlockParsers.Find<ParagraphBlockParser>()!.ParseSetextHeadings = false;
        builder.InlineParsers.Insert(0, new MarkLimit());
        builder.InlineParsers.Add(new SharedSyntax());
        adjust(builder.BlockParsers);
        return builder.Build();
    }

    // Markdig's time grows with the square of the quotes and lists that one line opens.
    [GeneratedRegex(@"^(?>[ \t]*(?:>|[-+*][ \t]|[0-9]{1,9}[.)][ \t])){128}", RegexOptions.Multiline)]
    private static partial Regex LineTooDeep();
}
