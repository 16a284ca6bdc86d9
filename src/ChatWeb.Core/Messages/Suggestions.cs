using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;

namespace ChatWeb.Core.Messages;

internal sealed record Suggestion(string Id, string Username, string Name);

/// <summary>What the composer offers after an @.</summary>
internal sealed class Suggestions(Members members)
{
    private const int MostPeople = 8;

    private static readonly Suggestion[] Groups =
        [new("all", "all", "Everyone in this group"), new("here", "here", "Those who are around now")];

    /// <summary>Enter takes the first, so what has been typed in full leads.</summary>
    public async Task<List<Suggestion>> For(PersonId asker, Chat chat, string? typed)
    {
        var start = Folding.Fold(TypedText.Repair(typed ?? ""));

        // None before a letter is typed, so that a stray Enter cannot call on a whole group.
        var groups = chat.Kind == ChatKind.Direct || start == ""
            ? []
            : Groups.Where(group => group.Username.StartsWith(start, StringComparison.Ordinal));
        var people = (await People(asker, chat.Id, start)).Select(person => new Suggestion($"{person.Id}", person.Username, person.Name));
        return [.. people.Concat(groups).DistinctBy(each => each.Username, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(each => each.Username.Equals(start, StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>Members with a word of their name or username that starts like this. The person who asks comes last.</summary>
    private async Task<IEnumerable<Person>> People(PersonId asker, ChatId chat, string start) => (await members.In(chat))
        .Where(person => !person.IsDeactivated && StartsAnyWord(Folding.Fold(person.NameAndUsername), start))
        .OrderByDescending(person => person.Username.Equals(start, StringComparison.OrdinalIgnoreCase))
        .ThenBy(person => person.Id == asker)
        .ThenByDescending(person => person.Username.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        .Take(MostPeople);

    // A username that ends in a number is offered before the number is complete, which a search would not do.
    private static bool StartsAnyWord(string names, string start) =>
        new Term(start).IsIn(names) || names.Contains($"@{start}", StringComparison.Ordinal);
}
