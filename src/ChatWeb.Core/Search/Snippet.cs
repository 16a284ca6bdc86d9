using System.Text;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Search;

/// <summary>The text around a message's first match, with the matches marked.</summary>
internal static class Snippet
{
    private const int Lead = 80;
    private const int Length = 320;

    public static List<TextRun> Of(Message message, IReadOnlyList<SearchTerm> terms)
    {
        if (message.Deleted)
            return [new($"{Message.Tombstone}")];
        var characters = TextRun.Characters([.. message.ReadText().Plain(message.Mentions), new($" {message.FileNames}")]).ToList();
        var matched = Match(characters, terms);
        var start = Math.Max(0, Array.IndexOf(matched, true) - Lead);
        var shown = characters.Select((character, i) => character with { IsMatch = matched[i] }).Skip(start).Take(Length);
        shown = start > 0 ? shown.Prepend(TextRun.Ellipsis) : shown;
        return TextRun.Join(start + Length < characters.Count ? shown.Append(TextRun.Ellipsis) : shown);
    }

    // Folding changes lengths, so each folded position remembers the character that it came from.
    private static bool[] Match(List<TextRun> characters, IReadOnlyList<SearchTerm> terms)
    {
        var builder = new StringBuilder();
        var origins = new List<int>();
        foreach (var (index, character) in characters.Index())
        {
            var part = TextFolding.Fold(character.Text);
            builder.Append(builder is [.., ' '] ? part.TrimStart(' ') : part);
            origins.AddRange(Enumerable.Repeat(index, builder.Length - origins.Count));
        }

        var folded = builder.ToString();
        var matched = new bool[characters.Count];
        foreach (var term in terms)
        {
            foreach (var at in term.PlacesIn(folded))
                Array.Fill(matched, true, origins[at], origins[at + term.Text.Length - 1] - origins[at] + 1);
        }
        return matched;
    }
}
