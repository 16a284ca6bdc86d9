using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

/// <summary>A chat as one member's list shows it. Members who would see the same thing have equal rows.</summary>
/// <param name="Read">The stamp just before the first unread message, if there is one.</param>
/// <param name="LateMention">The first message that an edit has made mention the member, and that they have not seen since.</param>
/// <param name="Sounded">When a sound was last called for, while the chat has something unread.</param>
internal sealed record ChatRow(
    ChatId Id, ChatKind Kind, string Title, string Topic, bool Archived, Stamp Head, Stamp Revised, Stamp Updated,
    int Unread, Stamp? Read, bool Mentioned, Stamp? LateMention, bool Muted, PersonId? Partner, Stamp? Seen, string? Deactivated,
    Stamp? Sounded, bool HasUnreadThread, bool HasDueReminder, bool IsFavourite, bool IsHidden)
{
    public Excerpt? Last { get; init; }

    /// <summary>A page shows favourites first, and archived chats last. Script puts the fold at 1, between those and the rest.</summary>
    public int Tier => Archived ? 0 : IsFavourite ? 3 : 2;

    /// <summary>A list shows its highest first.</summary>
    public (long, long) Rank => (Updated.Value, Id.Value);
}

internal sealed class ChatList(Database database)
{
    /// <summary>Pages show "99+", so they count no further than this.</summary>
    public const int UnreadShown = 100;

    /// <summary>All of a person's chats, newest first.</summary>
    public async Task<List<ChatRow>> Of(PersonId person, int countUpTo = UnreadShown) =>
        [.. (await Rows("me.person_id = @person", new { person, countUpTo })).Select(each => each.Row).OrderByDescending(row => row.Rank)];

    /// <summary>The rows of any number of members and chats, in one query.</summary>
    public Task<List<(PersonId Person, ChatRow Row)>> Of(
        IReadOnlyCollection<(PersonId Person, ChatId Chat)> pairs, int countUpTo = UnreadShown) => Rows(
        "(me.person_id, me.chat_id) in (select * from unnest(@people, @chats))",
        new { people = pairs.Select(pair => pair.Person).Numbers(), chats = pairs.Select(pair => pair.Chat).Numbers(), countUpTo });

    private async Task<List<(PersonId Person, ChatRow Row)>> Rows(string which, object values)
    {
        // A last message can be long, and its chat have thousands of members, so it comes with only one of their rows.
        var found = await Find(which, values);
        var excerpts = found.Where(each => each.Extra.Last is not null).ToDictionary(each => each.Row.Id, each => each.Extra.Last!.Cut());
        return found.ConvertAll(each => (each.Extra.PersonId, each.Row with { Last = excerpts.GetValueOrDefault(each.Row.Id) }));
    }

    // Counting looks only at the newest messages, so its cost does not grow with the chat.
    private Task<List<Found>> Find(string which, object values) =>
        database.Read(connection => connection.QueryAsync<ChatRow, Extra, Found>($"""
            with me as (select * from members me where {which}),
            latest as materialized (
                select c.*, last.created as last_created, last.excerpt from chats c
                left join lateral (
                    select e.created, {Excerpt.Json} as excerpt
                    from (select * from {Scope.Chat.Rows} s where chat_id = c.id and not deleted order by created desc limit 1) e
                ) last on true
                where c.id in (select chat_id from me))
            select c.id, c.kind, {Chat.Title} as title, c.topic, c.archived, c.head, c.revised,
                coalesce(c.last_created, c.created) as updated,
                unread.count::int as unread, case when unread.count > 0 then (
                    select min(created) - 1 from {ReadMarks.Unread} and sender_id <> me.person_id) end as read,
                unread.count > 0 and exists (
                    select from mentions n join messages m on m.id = n.message_id
                    where n.person_id = me.person_id and n.chat_id = c.id and n.created > me.read
                        and n.created <> all(me.read_ahead) and not m.imported and m.sender_id <> me.person_id
                        and m.placement <> 'Thread') as mentioned,
                case when cardinality(me.late_mentions) > 0 then (
                    select min(created) from mentions
                    where person_id = me.person_id and chat_id = c.id and created = any(me.late_mentions)) end as late_mention,
                me.muted, {Chat.Partner} as partner, {Chat.Seen} as seen, {Chat.Deactivated} as deactivated,
                case when unread.count > 0 or cardinality(me.late_mentions) > 0 or has_unread_thread or has_due_reminder
                    then me.sounded end as sounded,
                has_unread_thread, has_due_reminder, me.is_favourite,
                (me.hidden >= coalesce(c.last_created, 0)) is true as is_hidden,
                me.person_id, case when row_number() over (partition by c.id) = 1 then c.excerpt end as last
            from me join latest c on c.id = me.chat_id
            cross join lateral (
                select count(*) from (
                    select from (
                        select sender_id from {ReadMarks.Unread} order by created desc limit {ReadMarks.MostCounted}
                    ) newest where sender_id <> me.person_id limit @countUpTo
                ) counted
            ) unread
            cross join lateral (
                select exists (
                    select from thread_marks t where t.person_id = me.person_id and t.chat_id = c.id and follows and latest > t.read
                        and exists (select from {ReadMarks.UnreadInThread} offset 0) offset 0) as has_unread_thread,
                    exists (select from saved where person_id = me.person_id and chat_id = c.id and is_due offset 0) as has_due_reminder
                offset 0
            ) own
            """, (row, extra) => new(row, extra), values, splitOn: "person_id"));

    private sealed record Extra(PersonId PersonId, Excerpt.Source? Last);

    private sealed record Found(ChatRow Row, Extra Extra);
}
