using System.Runtime.CompilerServices;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Messages;

/// <summary>Leaves a paragraph's marks as text once it has had its share. Markdig's time grows with the square of their number.</summary>
internal sealed class MarkLimit : InlineParser
{
    private const int MarksInParagraph = 500;

    public MarkLimit() => OpeningCharacters = ['*', '_', '~', '[', '!'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var seen = (StrongBox<int>)(processor.ParserStates[Index] ??= new StrongBox<int>());
        if (++seen.Value <= MarksInParagraph)
            return false;

        processor.Inline = new LiteralInline(slice.CurrentChar.ToString());
        slice.SkipChar();
        return true;
    }
}
