using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>
/// Treats further delimiters as text once a paragraph has too many. Markdig's time is quadratic in their number, and each open bracket
/// slows the rest.
/// </summary>
internal sealed class DelimiterLimit : InlineParser
{
    private const int MaxPerParagraph = 500;
    private const int MaxOpenBrackets = 16;

    public DelimiterLimit() => OpeningCharacters = ['*', '_', '~', '[', ']', '!'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var seen = (Seen)(processor.ParserStates[Index] ??= new Seen());
        if (slice.CurrentChar == ']')
        {
            seen.Open = Math.Max(0, seen.Open - 1);
            return false;
        }
        var opens = slice.CurrentChar == '[' || slice.Match("![");
        if (++seen.Marks <= MaxPerParagraph && (!opens || seen.Open < MaxOpenBrackets))
        {
            seen.Open += opens ? 1 : 0;
            return false;
        }

        processor.Inline = new LiteralInline(slice.CurrentChar.ToString());
        slice.SkipChar();
        return true;
    }

    private sealed class Seen
    {
        public int Marks { get; set; }

        public int Open { get; set; }
    }
}
