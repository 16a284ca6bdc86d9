using ChatWeb.Core.Chats.Unread;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>A message in one of the reader's chats, as the database has it.</summary>
/// <param name="Root">The first message of its thread, which may be itself.</param>
/// <param name="IsLate">Whether an edit has made it mention the reader since they read it.</param>
internal sealed record StoredMessage(
    long Id, ChatId Chat, long Root, Placement Placement, long Changed, string Content, bool IsOwn, bool Mentions, bool IsUnread,
    bool IsLate)
{
    public bool Waits => IsUnread || IsLate;

    public bool IsInChat => Placement != Placement.Thread;

    /// <summary>Oldest first.</summary>
    public static Task<List<StoredMessage>> AllFor(Person reader, Database database) => database.List<StoredMessage>($"""
        with unread as (
            select m.id from members me join chats c on c.id = me.chat_id, lateral (select id from {UnreadSql.InChat}) m
            where me.person_id = @Id
            union select m.id from thread_marks t join members me using (person_id, chat_id), lateral (select id from {UnreadSql.InThread}) m
            where t.person_id = @Id and follows)
        select m.id, m.chat_id as chat, coalesce(m.thread_id, m.id) as root, m.placement, m.changed, m.content, m.sender_id = @Id as is_own,
            exists (select from mentions where message_id = m.id and person_id = @Id) as mentions,
            m.sender_id <> @Id and m.id in (select id from unread) as is_unread, m.created = any(me.late_mentions) as is_late
        from members me join messages m using (chat_id) where me.person_id = @Id and not m.deleted order by m.created
        """, new { reader.Id });
}
