using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

internal sealed class Mentions(Members members)
{
    private const int MostSuggestions = 8;

    /// <summary>
    /// Members with a word of their name or username that starts like this. Enter takes the first, so an exact username
    /// leads, and the person who asks comes last.
    /// </summary>
    public async Task<List<Person>> Suggest(PersonId asker, ChatId chat, string? typed)
    {
        var start = Folding.Fold(TypedText.Repair(typed ?? ""));
        return [.. (await members.In(chat))
            .Where(person => !person.IsDeactivated && StartsAnyWord(Folding.Fold(person.NameAndUsername), start))
            .OrderByDescending(person => person.Username.Equals(typed, StringComparison.OrdinalIgnoreCase))
            .ThenBy(person => person.Id == asker)
            .ThenByDescending(person => person.Username.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Take(MostSuggestions)];
    }

    /// <summary>Records which of these usernames belong to members of the message's chat.</summary>
    /// <returns>Those members.</returns>
    public static async Task<Named[]> Record(Transaction transaction, MessageId message, string[] usernames) => usernames.Length == 0
        ? []
        : [.. await transaction.List<Named>("""
            with added as (
                insert into mentions (message_id, person_id, chat_id, created)
                select m.id, p.id, m.chat_id, m.created from messages m, people p
                where m.id = @message and lower(p.username) = any(@usernames)
                    and exists (select from members where person_id = p.id and chat_id = m.chat_id)
                returning person_id)
            select id, username, name from people where id in (select person_id from added)
            """, new { message, usernames })];

    // A username that ends in a number is offered before the number is complete, which a search would not do.
    private static bool StartsAnyWord(string names, string start) =>
        new Term(start).IsIn(names) || names.Contains($"@{start}", StringComparison.Ordinal);
}
