using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>A Markdig parser that finds mentions and bare URLs by the same rules as the chat format.</summary>
internal sealed class MentionAndUrlParser : InlineParser
{
    public MentionAndUrlParser() => OpeningCharacters = ['@', .. UrlFinder.FirstLetters];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        int OpenMarks(char kind) =>
            LastMark(processor.Inline, kind) is { } mark && mark.Type.HasFlag(DelimiterType.Open) ? mark.DelimiterCount : 0;

        if (MentionFinder.At(slice.Text, slice.Start, OpenMarks) is { } mention)
            return Take(processor, ref slice, mention, mention.Username.Length + 1);
        return UrlFinder.At(slice.Text, slice.Start, OpenMarks) is { } address
            && Take(processor, ref slice, UrlFinder.Link(HtmlHelper.Unescape(address)), address.Length);
    }

    private static bool Take(InlineProcessor processor, ref StringSlice slice, MarkupNode node, int length)
    {
        processor.Inline = new Found(node);
        slice.Start += length;
        return true;
    }

    // Until the paragraph ends, whatever follows a mark is its child.
    private static EmphasisDelimiterInline? LastMark(Inline? inline, char kind)
    {
        while (inline is not null && (inline as EmphasisDelimiterInline)?.DelimiterChar != kind)
            inline = inline.Parent;
        return inline as EmphasisDelimiterInline;
    }

    public sealed class Found(MarkupNode node) : LeafInline
    {
        public MarkupNode Node { get; } = node;
    }
}
