using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Markup;

namespace ChatWeb.Core.Messages;

/// <summary>What the composer offers after an @.</summary>
internal sealed class Suggestions(Members members)
{
    private const int MostPeople = 8;

    /// <summary>
    /// Members with a word of their name or username that starts like this. Enter takes the first, so an exact username
    /// leads, and the person who asks comes last.
    /// </summary>
    public async Task<List<Person>> People(PersonId asker, ChatId chat, string? typed)
    {
        var start = Folding.Fold(TypedText.Repair(typed ?? ""));
        return [.. (await members.In(chat))
            .Where(person => !person.IsDeactivated && StartsAnyWord(Folding.Fold(person.NameAndUsername), start))
            .OrderByDescending(person => person.Username.Equals(typed, StringComparison.OrdinalIgnoreCase))
            .ThenBy(person => person.Id == asker)
            .ThenByDescending(person => person.Username.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Take(MostPeople)];
    }

    /// <summary>None before a letter is typed, so that a stray Enter cannot call on a whole group.</summary>
    public static IEnumerable<Audience> Audiences(Chat chat, string? typed) => ((Audience[])[Audience.All, Audience.Here]).Where(audience =>
        chat.Kind != ChatKind.Direct && typed is { Length: > 0 } && $"{audience}".StartsWith(typed, StringComparison.OrdinalIgnoreCase));

    // A username that ends in a number is offered before the number is complete, which a search would not do.
    private static bool StartsAnyWord(string names, string start) =>
        new Term(start).IsIn(names) || names.Contains($"@{start}", StringComparison.Ordinal);
}
