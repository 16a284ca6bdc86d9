using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <summary>What one member has read or muted. None of it moves the chat's head, so cached messages stay cached.</summary>
internal sealed class ReadMarks(Database database)
{
    /// <summary>Only moves forward, so a late request from another tab cannot bring messages back as unread.</summary>
    public Task Read(PersonId person, ChatId chat, Stamp through) =>
        Update(person, chat, "read = least(@through, c.head)", "me.read < least(@through, c.head)", new { person, chat, through });

    public Task UnreadFrom(PersonId person, ChatId chat, Stamp first) =>
        Update(person, chat, "read = @first - 1", "true", new { person, chat, first });

    public Task SetMuted(PersonId person, ChatId chat, bool muted) =>
        Update(person, chat, "muted = @muted", "true", new { person, chat, muted });

    private Task Update(PersonId person, ChatId chat, string change, string condition, object values) =>
        database.Change(async transaction =>
        {
            var kind = await transaction.Find<string>($"""
                update members me set {change} from chats c
                where c.id = @chat and me.chat_id = @chat and me.person_id = @person and {condition} returning c.kind
                """, values);

            // The others in a direct chat are shown how far this person has read.
            const string Everyone = "select person_id from members where chat_id = @chat";
            if (kind == nameof(ChatKind.Direct))
                await People.Revise(transaction, await transaction.List<PersonId>(Everyone, new { chat }));
            else if (kind is not null)
                await People.Revise(transaction, [person]);
        });
}
