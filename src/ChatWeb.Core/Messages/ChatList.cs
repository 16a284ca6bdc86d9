using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

/// <summary>A chat as one member's list shows it. Members who would see the same thing have equal rows.</summary>
/// <param name="Reworded">The stamp of the latest change that outdates a browser's copy of the chat.</param>
/// <param name="Read">The stamp just before the first unread message, if there is one.</param>
/// <param name="LateMention">The first message that an edit has made mention the member, and that they have not seen since.</param>
/// <param name="Sounded">When a sound was last called for, while the chat has something unread.</param>
internal sealed record ChatRow(
    ChatId Id, ChatKind Kind, string Topic, bool Archived, Stamp Head, Stamp Reworded, Stamp Updated,
    int Unread, Stamp? Read, bool Mentioned, Stamp? LateMention, bool Muted, PersonId? Partner, Stamp? Seen, string? Deactivated,
    Stamp? Sounded, bool HasUnreadThread, bool HasDueReminder, bool IsFavourite, bool IsHidden, string UnlistedReactions,
    string Title)
{
    public Excerpt? Last { get; init; }

    /// <summary>A page shows favourites first, and archived chats last. Script puts the fold at 1, between those and the rest.</summary>
    public int Tier => Archived ? 0 : IsFavourite ? 3 : 2;

    /// <summary>A list shows its highest first.</summary>
    public (long, long) Rank => (Updated.Value, Id.Value);
}

internal sealed record SharedRow(ChatRow Row, PersonId[] People);

internal sealed class ChatList(Database database)
{
    /// <summary>Pages show "99+", so they count no further than this.</summary>
    public const int UnreadShown = 100;

    // What chat c shows to member me, with one row for all members who would see the same. Counting looks only at the newest
    // messages, so its cost does not grow with the chat.
    private static readonly string Alike = $"""
        select unread.count::int as unread,
            case when unread.count > 0 then (select min(created) - 1 from {ReadMarks.Unread} and sender_id <> me.person_id) end as read,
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
            has_unread_thread, has_due_reminder, me.is_favourite, (me.hidden >= coalesce(last.created, 0)) is true as is_hidden,
            array_to_string(me.unlisted_reactions, ' ') as unlisted_reactions, {Chat.Title} as title, array_agg(me.person_id) as people
        from unnest(asked.people) person
        cross join lateral (select * from members where chat_id = c.id and person_id = person offset 0) me
        cross join lateral (
            select count(*) from (
                select from (select sender_id from {ReadMarks.Unread} order by created desc limit {ReadMarks.MostCounted}) newest
                where sender_id <> me.person_id limit @countUpTo
            ) counted
        ) unread
        cross join lateral (
            select exists (
                select from thread_marks t where t.person_id = me.person_id and t.chat_id = c.id and follows and latest > t.read
                    and exists (select from {ReadMarks.UnreadInThread} offset 0) offset 0) as has_unread_thread,
                exists (select from saved where person_id = me.person_id and chat_id = c.id and is_due offset 0) as has_due_reminder
            offset 0
        ) own
        group by 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
        """;

    /// <summary>All of a person's chats, newest first.</summary>
    public async Task<List<ChatRow>> Of(PersonId person, int countUpTo = UnreadShown) =>
    [
        .. (await Rows("select chat_id, array[person_id] from members where person_id = @person", new { person, countUpTo }))
            .Select(each => each.Row).OrderByDescending(row => row.Rank),
    ];

    /// <summary>The rows of any number of members and chats, in one query.</summary>
    public Task<List<SharedRow>> Of(IReadOnlyCollection<(PersonId Person, ChatId Chat)> pairs, int countUpTo = UnreadShown) => Rows(
        // The planner is not shown how many there are. For a few it would plan anew each time, which takes longer than the query.
        "select chat, array_agg(person) from unnest((select @people), (select @chats)) pair (person, chat) group by chat",
        new { people = pairs.Select(pair => pair.Person).Numbers(), chats = pairs.Select(pair => pair.Chat).Numbers(), countUpTo });

    /// <param name="asked">SQL for each chat, with an array of the members whose rows are wanted.</param>
    private async Task<List<SharedRow>> Rows(string asked, object values)
    {
        // A last message can be long, so it comes with only one of its chat's rows.
        var found = await database.Read(connection => connection.QueryAsync<ChatRow, Extra, (ChatRow Row, Extra Extra)>($"""
            select c.id, c.kind, c.topic, c.archived, c.head, c.reworded, coalesce(last.created, c.created) as updated, alike.*,
                case when place = 1 then (select {Excerpt.Json} from messages e where e.id = last.id) end as last
            from ({asked}) asked (chat_id, people)
            cross join lateral (select * from chats where id = asked.chat_id offset 0) c
            left join lateral (
                select id, created from {Scope.Chat.Rows} s where chat_id = c.id and not deleted order by created desc limit 1) last on true
            cross join lateral (select *, row_number() over () as place from ({Alike}) alike) alike
            """, (row, extra) => (row, extra), values, splitOn: "people"));
        var excerpts = found.Where(each => each.Extra.Last is not null).ToDictionary(each => each.Row.Id, each => each.Extra.Last!.Cut());
        return found.ConvertAll(each => new SharedRow(
            each.Row with { Last = excerpts.GetValueOrDefault(each.Row.Id) }, Array.ConvertAll(each.Extra.People, id => new PersonId(id))));
    }

    private sealed record Extra(long[] People, long Place, Excerpt.Source? Last);
}
