using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>One person's favourites, hidden chats and "mark all as read".</summary>
internal sealed class ChatListPreferences(Database database, ReadMarks marks)
{
    public Task SetFavourite(PersonId person, ChatId chat, bool on) =>
        database.InTransaction(transaction => MemberState.Set(transaction, person, chat, "is_favourite = @on, hidden = null", new { on }));

    /// <summary>Also marks the chat as read, because a chat with unread messages is always listed.</summary>
    public async Task Hide(PersonId person, Chat chat)
    {
        if (chat.Kind != ChatKind.Direct)
            throw Refusal.Invalid("Only a direct chat can be hidden. You can mute or leave a group.");
        await marks.Read(person, chat.Id, ReadRange.UpTo(chat.Head));
        await database.InTransaction(transaction =>
            MemberState.Set(transaction, person, chat.Id, "hidden = @Head, is_favourite = false", new { chat.Head }));
    }

    /// <summary>Marks all chats and threads as read, or only one chat and its threads.</summary>
    public Task ReadAll(PersonId person, ChatId? only = null) => database.InTransaction(async transaction =>
    {
        var direct = await transaction.List<ChatId>("""
            with threads as (
                update thread_marks set read = latest, read_ranges = default
                where person_id = @person and latest > read and chat_id = coalesce(@only, chat_id) returning chat_id),
            moved as (
                update members me set read = greatest(me.read, c.head), read_ranges = default, late_mentions = default,
                    revision = revision + 1
                from chats c where c.id = me.chat_id and me.person_id = @person and c.id = coalesce(@only, c.id)
                    and (me.read < c.head or cardinality(late_mentions) > 0 or c.id in (select chat_id from threads))
                returning c.id, c.kind)
            select id from moved where kind = 'Direct'
            """, new { person, only = only?.Value });

        // The others in a direct chat are shown how far this person has read.
        await People.BumpRevision(transaction, [person, .. await transaction.List<PersonId>(
            "select distinct person_id from members where chat_id = any(@direct)", new { direct = direct.Numbers() })]);
    });
}
