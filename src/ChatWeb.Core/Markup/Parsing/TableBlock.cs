using System.Text.RegularExpressions;
using Markdig.Parsers;
using Markdig.Syntax;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>The lines of a table, for Markdig. Its own tables nest one level per cell, so it refuses large ones.</summary>
internal sealed partial class TableBlock(BlockParser parser) : LeafBlock(parser)
{
    public static List<string> Cells(string line)
    {
        var cells = Pipe().Split(line.Trim());
        cells = cells is ["", _, ..] ? cells[1..] : cells;
        return [.. cells.SkipLast(cells[^1] == "" ? 1 : 0).Select(cell => cell.Trim().Replace(@"\|", "|"))];
    }

    /// <param name="read">Parses inline text.</param>
    public BlockNode Read(Func<string, List<MarkupNode>> read)
    {
        var text = Lines.ToString();
        return TableParser.Of([.. text.Split('\n').Select(Cells)], read) ?? (BlockNode)new Paragraph { Children = read(text) };
    }

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Pipe();
}

/// <summary>Reads lines that start with a pipe as a table.</summary>
internal sealed class PipeRowsParser : BlockParser
{
    public PipeRowsParser() => OpeningCharacters = ['|'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (processor.IsCodeIndent)
            return BlockState.None;
        processor.NewBlocks.Push(new TableBlock(this));
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block) =>
        processor.CurrentChar == '|' ? BlockState.Continue : BlockState.None;
}

/// <summary>Reads a row of dashes, the line before it and the lines with a pipe after it as a table. Outer pipes are optional.</summary>
internal sealed class GfmTableParser : BlockParser
{
    public GfmTableParser() => OpeningCharacters = ['|', '-', ':'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (processor is not { IsCodeIndent: false, NewBlocks.Count: 0, CurrentBlock: ParagraphBlock { Parent.IsOpen: true } before }
            || processor.Line.IndexOf('|') < 0)
        {
            return BlockState.None;
        }
        var heading = before.Lines.Lines[before.Lines.Count - 1];
        if (!TableParser.StartsTable(TableBlock.Cells(heading.Slice.ToString()), TableBlock.Cells(processor.Line.ToString())))
            return BlockState.None;
        before.Lines.RemoveAt(before.Lines.Count - 1);
        if (before.Lines.Count == 0)
            processor.Discard(before);
        var table = new TableBlock(this) { Lines = new(capacity: 4) { heading } };
        processor.NewBlocks.Push(table);
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block) =>
        processor.Line.IndexOf('|') >= 0 ? BlockState.Continue : BlockState.None;
}
