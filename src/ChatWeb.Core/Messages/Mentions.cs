using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

internal sealed class Mentions(Members members)
{
    private const int MostSuggestions = 8;

    /// <summary>Members with a word of their name or username that starts like this, whatever the case and accents.</summary>
    public async Task<List<Person>> Suggest(ChatId chat, string? typed)
    {
        var start = Words.Fold(TypedText.Repair(typed ?? ""));
        return [.. (await members.In(chat)).Where(person => !person.IsDeactivated && StartsAnyWord(person, start)).Take(MostSuggestions)];
    }

    /// <summary>Records which of these usernames belong to members of the message's chat.</summary>
    public static async Task Record(Transaction transaction, MessageId message, string[] usernames)
    {
        if (usernames.Length == 0)
            return;
        await transaction.Run("""
            insert into mentions (message_id, person_id, chat_id, created)
            select m.id, p.id, m.chat_id, m.created from messages m, people p
            where m.id = @message and lower(p.username) = any(@usernames)
                and exists (select from members where person_id = p.id and chat_id = m.chat_id)
            """, new { message, usernames });
    }

    private static bool StartsAnyWord(Person person, string start) =>
        Words.Fold($"{person.Username} {person.Name}").Split(' ').Any(word => word.StartsWith(start, StringComparison.Ordinal));
}
