using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Its name and hint are in the current language.</summary>
/// <param name="Text">The text that it inserts into the composer.</param>
internal sealed record Suggestion(string Id, string Text, string Name, string Hint);

/// <summary>What the composer offers after an @, a # or a colon.</summary>
internal sealed class Autocomplete(
    MemberListCache memberLists, ContactCache contacts, GroupLinks links, EmojiPreferences emojiPreferences, TeamDirectory teams)
{
    private const int MaxCount = 8;

    private static Suggestion[] Groups =>
    [
        new("all", "@all", Phrase.Of("Everyone in this group").ToString(), "@all"),
        new("here", "@here", Phrase.Of("Those who are around now").ToString(), "@here"),
    ];

    /// <param name="input">The word at the caret, with its sign.</param>
    /// <param name="offersAnyone">Whether an @ offers everyone whom the asker knows, in place of the chat's members and teams.</param>
    public Task<List<Suggestion>> For(Person asker, Chat chat, string? input, bool offersAnyone = false) => input switch
    {
        [':' or '：', .. var name] => Emoji(asker.Id, name),
        ['#', .. var name] => OpenGroups(asker.Id, GroupNames.Key(PagedList.ParseFilter(name))),
        _ when offersAnyone => Anyone(asker, StartOfName(input)),
        _ => Mentions(asker, chat, StartOfName(input)),
    };

    private async Task<List<Suggestion>> OpenGroups(PersonId asker, string start) =>
        [.. (await links.OpenTo(asker))
            .Where(group => !group.Archived && new SearchTerm(start).IsIn(GroupNames.Key(group.GroupTitle)) && start != "")
            .Select(group => (group.Id, Name: group.GroupTitle, Link: $"#{GroupNames.Of(group.GroupTitle)}"))
            .Select(group => new Suggestion($"group-{group.Id}", group.Link, group.Name, group.Link))
            .OrderByDescending(group => GroupNames.Key(group.Name).StartsWith(start, StringComparison.Ordinal))
            .ThenBy(group => group.Text.Length).Take(MaxCount)];

    private async Task<List<Suggestion>> Emoji(PersonId asker, string name) =>
        [.. (await emojiPreferences.For(asker)).Find(name, MaxCount)
            .Select((emoji, index) => new Suggestion(
                $"emoji-{index}", emoji.Text, $":{emoji.Name}:", EmojiNames.In(Language.Current).NameOf(emoji.Name)))];

    /// <summary>Enter picks the first suggestion, so an exact match comes first.</summary>
    private async Task<List<Suggestion>> Mentions(Person asker, Chat chat, string start)
    {
        var members = await memberLists.Of(chat);
        // Not offered until a letter is typed, so a stray Enter cannot notify a whole group.
        var groups = chat.Kind == ChatKind.Direct || start == "" || (chat.OnlyManagersMentionAll && !members.Managers.Contains(asker.Id))
            ? []
            : Groups.Where(group => group.Id.StartsWith(start, StringComparison.Ordinal));
        var people = People(asker.Id, members.Members, start);
        var named = (start == "" ? [] : await teams.StartingWith(asker, start, MaxCount))
            .Select(team => new Suggestion(
                $"team-{team.Name}", $"@{team.Name}", $"@{team.Name}",
                Phrase.Plural(team.Size, "A team of {0}", "A team of {0}").ToString()));
        return [.. people.Concat(named).Concat(groups).DistinctBy(each => each.Text, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(each => each.Text.Equals($"@{start}", StringComparison.OrdinalIgnoreCase))];
    }

    private async Task<List<Suggestion>> Anyone(Person asker, string start) =>
        [.. People(asker.Id, await contacts.OfferedTo(asker), start)];

    private static string StartOfName(string? input) => TextFolding.Fold(UserInput.Repair(input ?? "")).TrimStart('@');

    /// <summary>People with a word of their name or username that starts like this. The person who asks comes last.</summary>
    private static IEnumerable<Suggestion> People(PersonId asker, IEnumerable<Contact> people, string start)
    {
        var (term, handle) = (new SearchTerm(start), $"@{start}");
        var holding = people.Where(person => person.Folded.Contains(start, StringComparison.Ordinal)).ToList();
        // A username that ends in a number is offered before the number is complete, which a search would not do.
        var byUsername = holding.Where(person => person.Username.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        var byWord = holding.Where(person => person.Folded.Contains(handle, StringComparison.Ordinal) || term.IsIn(person.Folded));
        var all = byUsername.Concat(byWord);
        return byUsername.Where(person => person.Username.Length == start.Length)
            .Concat(all.Where(person => person.Id != asker)).Concat(all)
            .Where(person => !person.IsDeactivated).DistinctBy(person => person.Id).Take(MaxCount)
            .Select(person => new Suggestion($"{person.Id}", $"@{person.Username}", person.Name, $"@{person.Username}"));
    }
}
