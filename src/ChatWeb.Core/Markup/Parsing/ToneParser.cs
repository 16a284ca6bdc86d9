using Markdig.Parsers;
using Markdig.Syntax;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>A Markdig parser for the first line of a quotation, which may give its tone.</summary>
internal sealed class ToneParser : BlockParser
{
    private static readonly Dictionary<string, QuoteTone> ToneByMark = Enum.GetValues<QuoteTone>()[1..].ToDictionary(tone => tone.Mark());

    public ToneParser() => OpeningCharacters = ['['];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var startsQuote = (processor.NewBlocks.Count > 0 ? processor.NewBlocks.Peek() : processor.CurrentBlock) is QuoteBlock { Count: 0 };
        if (processor.IsCodeIndent || !startsQuote || !ToneByMark.TryGetValue(processor.Line.ToString().TrimEnd(), out var tone))
            return BlockState.None;
        processor.NewBlocks.Push(new ToneLine(this, tone));
        return BlockState.BreakDiscard;
    }

    public sealed class ToneLine(BlockParser parser, QuoteTone tone) : LeafBlock(parser)
    {
        public QuoteTone Tone { get; } = tone;
    }
}
