using System.Text.RegularExpressions;
using Markdig.Parsers;
using Markdig.Syntax;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>
/// A Markdig parser for table rows and a quotation's tone. Markdig's own tables nest one level per cell, so it refuses large ones.
/// </summary>
internal sealed partial class ExtendedBlockParser : BlockParser
{
    private static readonly Dictionary<string, QuoteTone> ToneByMark = Enum.GetValues<QuoteTone>()[1..].ToDictionary(tone => tone.Mark());

    public ExtendedBlockParser() => OpeningCharacters = ['|', '['];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (processor.IsCodeIndent)
            return BlockState.None;
        if (processor.CurrentChar == '|')
        {
            processor.NewBlocks.Push(new Rows(this));
            return BlockState.Continue;
        }
        var startsQuote = (processor.NewBlocks.Count > 0 ? processor.NewBlocks.Peek() : processor.CurrentBlock) is QuoteBlock { Count: 0 };
        if (!startsQuote || !ToneByMark.TryGetValue(processor.Line.ToString().TrimEnd(), out var tone))
            return BlockState.None;
        processor.NewBlocks.Push(new ToneLine(this, tone));
        return BlockState.BreakDiscard;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block) =>
        processor.CurrentChar == '|' ? BlockState.Continue : BlockState.None;

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Pipe();

    public sealed class ToneLine(BlockParser parser, QuoteTone tone) : LeafBlock(parser)
    {
        public QuoteTone Tone { get; } = tone;
    }

    public sealed class Rows(BlockParser parser) : LeafBlock(parser)
    {
        /// <param name="read">Parses inline text.</param>
        public BlockNode Read(Func<string, List<MarkupNode>> read)
        {
            var text = Lines.ToString();
            return TableParser.Of([.. text.Split('\n').Select(Cells)], read) ?? (BlockNode)new Paragraph { Children = read(text) };
        }

        private static List<string> Cells(string line)
        {
            var cells = Pipe().Split(line.Trim())[1..];
            return [.. cells.SkipLast(cells[^1] == "" ? 1 : 0).Select(cell => cell.Trim().Replace(@"\|", "|"))];
        }
    }
}
