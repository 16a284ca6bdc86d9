using System.Globalization;
using System.Text;

namespace ChatWeb.Core.Search;

internal sealed record SnippetPart(string Text, bool IsMatch);

/// <summary>The stretch of a text around its first match, in parts to highlight and parts to leave.</summary>
internal static class Snippet
{
    private const int Lead = 80;
    private const int Length = 320;

    public static List<SnippetPart> Of(string text, IReadOnlyList<Term> terms)
    {
        var characters = new List<string>();
        for (var each = StringInfo.GetTextElementEnumerator(text); each.MoveNext();)
            characters.Add(each.GetTextElement());

        var matched = Match(characters, terms);
        var start = Math.Max(0, Array.IndexOf(matched, true) - Lead);
        var end = Math.Min(characters.Count, start + Length);
        List<SnippetPart> parts = start > 0 ? [new("…", false)] : [];
        for (int from = start, to = start; from < end; from = to)
        {
            while (to < end && matched[to] == matched[from])
                to++;
            parts.Add(new(string.Concat(characters[from..to]), matched[from]));
        }
        return end < characters.Count ? [.. parts, new("…", false)] : parts;
    }

    // Folding changes lengths, so each folded position remembers the character that it came from.
    private static bool[] Match(List<string> characters, IReadOnlyList<Term> terms)
    {
        var builder = new StringBuilder();
        var origins = new List<int>();
        foreach (var (index, character) in characters.Index())
        {
            builder.Append(Words.Fold(character));
            origins.AddRange(Enumerable.Repeat(index, builder.Length - origins.Count));
        }

        var folded = builder.ToString();
        var matched = new bool[characters.Count];
        foreach (var term in terms)
        {
            int Next(int from) => folded.IndexOf(term.Text, from, StringComparison.Ordinal);
            for (var at = Next(0); at >= 0; at = Next(at + 1))
            {
                if (term.Unspaced || at == 0 || !char.IsAsciiLetterOrDigit(folded[at - 1]))
                    Array.Fill(matched, true, origins[at], origins[at + term.Text.Length - 1] - origins[at] + 1);
            }
        }
        return matched;
    }
}
