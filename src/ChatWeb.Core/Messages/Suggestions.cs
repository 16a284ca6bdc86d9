using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Markup;

namespace ChatWeb.Core.Messages;

/// <param name="Text">What it puts in the box.</param>
internal sealed record Suggestion(string Id, string Text, string Name, string Hint);

/// <summary>What the composer offers after an @, a # or a colon.</summary>
internal sealed class Suggestions(Members members, GroupLinks links, EmojiPicker picker)
{
    private const int Most = 8;

    private static readonly Suggestion[] Groups =
        [new("all", "@all", "Everyone in this group", "@all"), new("here", "@here", "Those who are around now", "@here")];

    /// <param name="typed">The word at the caret, with its sign.</param>
    public Task<List<Suggestion>> For(Person asker, Chat chat, string? typed) => typed switch
    {
        [':', .. var name] => Emoji(asker.Id, name),
        ['#', .. var name] => OpenGroups(asker.Id, GroupNames.Key(Listing.Checked(name))),
        _ => Mentions(asker.Id, chat, typed?.TrimStart('@')),
    };

    private async Task<List<Suggestion>> OpenGroups(PersonId asker, string start) =>
        [.. (await links.OpenTo(asker)).Where(group => !group.Archived && new Term(start).IsIn(GroupNames.Key(group.Name)) && start != "")
            .Select(group => (group.Id, group.Name, Link: $"#{GroupNames.Of(group.Name)}"))
            .Select(group => new Suggestion($"group-{group.Id}", group.Link, group.Name, group.Link))
            .OrderByDescending(group => GroupNames.Key(group.Name).StartsWith(start, StringComparison.Ordinal))
            .ThenBy(group => group.Text.Length).Take(Most)];

    private async Task<List<Suggestion>> Emoji(PersonId asker, string name) =>
        [.. (await picker.For(asker)).Find(name, Most)
            .Select((emoji, index) => new Suggestion($"emoji-{index}", emoji.Text, $":{emoji.Name}:", ""))];

    /// <summary>Enter takes the first, so what has been typed in full leads.</summary>
    private async Task<List<Suggestion>> Mentions(PersonId asker, Chat chat, string? typed)
    {
        var start = Folding.Fold(TypedText.Repair(typed ?? ""));

        // None before a letter is typed, so that a stray Enter cannot call on a whole group.
        var groups = chat.Kind == ChatKind.Direct || start == ""
            ? []
            : Groups.Where(group => group.Id.StartsWith(start, StringComparison.Ordinal));
        var people = (await People(asker, chat.Id, start))
            .Select(person => new Suggestion($"{person.Id}", $"@{person.Username}", person.Name, $"@{person.Username}"));
        return [.. people.Concat(groups).DistinctBy(each => each.Text, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(each => each.Text.Equals($"@{start}", StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>Members with a word of their name or username that starts like this. The person who asks comes last.</summary>
    private async Task<IEnumerable<Person>> People(PersonId asker, ChatId chat, string start) => (await members.In(chat))
        .Where(person => !person.IsDeactivated && StartsAnyWord(Folding.Fold(person.NameAndUsername), start))
        .OrderByDescending(person => person.Username.Equals(start, StringComparison.OrdinalIgnoreCase))
        .ThenBy(person => person.Id == asker)
        .ThenByDescending(person => person.Username.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        .Take(Most);

    // A username that ends in a number is offered before the number is complete, which a search would not do.
    private static bool StartsAnyWord(string names, string start) =>
        new Term(start).IsIn(names) || names.Contains($"@{start}", StringComparison.Ordinal);
}
