using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>Records the changes that leave no other trace for a bot's events, in chats that have a bot. Each takes a stamp.</summary>
internal static class BotEventLog
{
    /// <param name="by">Someone who joins is added by themselves.</param>
    public static Task Joined(Transaction transaction, ChatClock clock, List<PersonId> people, PersonId by) =>
        Add(transaction, clock, "Joined", people.ConvertAll(person => new Entry(person, person == by ? null : by, null, null)));

    public static Task ReactionsRemoved(
        Transaction transaction, ChatClock clock, MessageId message, IEnumerable<(string Emoji, PersonId Person)> reactions) =>
        Add(transaction, clock, "ReactionRemoved", [.. reactions.Select(each => new Entry(each.Person, null, message, each.Emoji))]);

    private static async Task Add(Transaction transaction, ChatClock clock, string kind, List<Entry> entries)
    {
        if (entries is [] || !await transaction.Find<bool>($"select {Chat.HasBotsSql("@Id")}", new { clock.Chat.Id }))
            return;
        await transaction.Run("""
            insert into bot_event_log (chat_id, kind, stamp, person_id, inviter_id, message_id, emoji)
            select @Id, @kind, * from unnest(@stamps, @people, @inviters, @messages, @emoji)
            """, new
        {
            clock.Chat.Id,
            kind,
            stamps = entries.Select(_ => clock.Next()).Numbers(),
            people = entries.Select(entry => entry.Person).Numbers(),
            inviters = entries.Select(entry => entry.Inviter?.Value).ToArray(),
            messages = entries.Select(entry => entry.Message?.Value).ToArray(),
            emoji = entries.Select(entry => entry.Emoji).ToArray(),
        });
    }

    private sealed record Entry(PersonId Person, PersonId? Inviter, MessageId? Message, string? Emoji);
}
