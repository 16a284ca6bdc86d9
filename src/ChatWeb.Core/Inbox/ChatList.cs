using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>A chat as one member's list shows it. Members who would see the same thing have equal rows.</summary>
/// <param name="Reworded">The stamp of the latest change that invalidates a browser's stored copy of the chat.</param>
/// <param name="Unread">How many of the messages that show in the chat itself are unread.</param>
/// <param name="Read">The stamp just before the first of those, if there is one.</param>
/// <param name="ReadRanges">What has been read after it, in PostgreSQL's notation: "{[5,8),[9,12)}".</param>
/// <param name="LateMentions">The messages that an edit has made mention the member, and that they have not seen since.</param>
/// <param name="UnreadThreads">Followed threads with unread replies, latest first, as "ID:STAMP" of the first such reply.</param>
/// <param name="ThreadMentions">How many unread replies that show only in a thread mention the member.</param>
/// <param name="HasKeyword">Whether an unread message in the chat itself has one of the member's keywords.</param>
/// <param name="Sounded">When a notification sound was last requested, while the chat has something unread.</param>
/// <param name="LastEphemeral">When a bot last sent the member an ephemeral message, if that was within a day.</param>
/// <param name="OwnChoices">The keys of the member's votes and reactions that shared markup does not list.</param>
internal sealed record ChatRow(
    ChatId Id, ChatKind Kind, string Name, string Topic, string Emoji, Stamp? Pictured, bool Archived,
    Stamp Head, Stamp Reworded, Stamp Updated,
    int Unread, Stamp? Read, string? ReadRanges, bool HasUnreadMention, long[] LateMentions, string[] UnreadThreads, int ThreadMentions,
    bool HasKeyword, bool HasThreadKeyword, bool Muted, PersonId? Partner, Stamp? Seen, string? Deactivated, Stamp? Sounded,
    bool HasDueReminder, bool IsFavourite, bool IsHidden, Stamp? LastEphemeral, string OwnChoices, string Title)
{
    public string Title { get => Chat.TitleOf(field); } = Title;

    public Excerpt? Last { get; init; }

    public ChatIcon Icon => new(Id, Kind, Emoji, Pictured, Partner, Title);

    public Stamp? LateMention => LateMentions is [var first, ..] ? new(first) : null;

    /// <summary>The message that the chat opens at.</summary>
    public Stamp? FirstUnread => Read is { } read ? Stamp.Earlier(new(read.Value + 1), LateMention ?? Stamp.Last) : LateMention;

    /// <summary>What the row, the tab's title and the app's badge count.</summary>
    public int Count => Math.Min(Unread + ThreadMentions, ChatList.MaxUnreadShown);

    public bool Mentioned => HasUnreadMention || LateMentions is not [] || ThreadMentions > 0;

    public bool HasUnreadThread => UnreadThreads is not [];

    public bool IsUnread => Count > 0 || Mentioned;

    public bool IsMarked => HasUnreadThread || HasDueReminder;

    /// <summary>An archived chat is folded away, unless something waits in it.</summary>
    public bool IsFoldedAway => Archived && !IsUnread && !IsMarked;

    /// <summary>The sort key by activity, descending.</summary>
    public (long, long) Rank => (Updated.Value, Id.Value);
}

internal sealed record SharedChatRow(ChatRow Row, PersonId[] People);

internal sealed class ChatList(Database database)
{
    /// <summary>Pages show "99+", so they count no further than this.</summary>
    public const int MaxUnreadShown = 100;

    private const int MaxUnreadThreads = 100;

    // What chat c shows to each member. Counting looks only at the newest messages, so its cost does not grow with the chat.
    private static readonly string Shown = $"""
        select me.person_id, unread.count::int as unread,
            case when unread.count > 0 then (select min(created) - 1 from {UnreadSql.InChat} and sender_id <> me.person_id) end as read,
            case when unread.count > 0 and not isempty(me.read_ranges) then me.read_ranges::text end as read_ranges,
            unread.count > 0 and exists (
                select from mentions n join messages m on m.id = n.message_id
                where n.person_id = me.person_id and n.chat_id = c.id and {UnreadSql.IsPast("me", "n.created")}
                    and {UnreadSql.MayBeUnread} and m.sender_id <> me.person_id and m.placement <> 'Thread') as has_unread_mention,
            case when cardinality(me.late_mentions) = 0 then me.late_mentions else array(
                select created from mentions where person_id = me.person_id and chat_id = c.id and created = any(me.late_mentions)
                order by created) end as late_mentions,
            unread_threads,
            case when cardinality(unread_threads) = 0 then 0
                else (select count(*)::int from (select from {UnreadSql.ThreadMentions} limit @countUpTo) counted) end as thread_mentions,
            unread.count > 0 and exists (select from {UnreadSql.KeywordHits}) as has_keyword,
            cardinality(unread_threads) > 0 and exists (select from {UnreadSql.ThreadKeywordHits}) as has_thread_keyword,
            me.muted, {Chat.PartnerSql("c", "me")} as partner, {Chat.SeenSql("c", "me")} as seen, {Chat.DeactivatedSql("c")} as deactivated,
            case when unread.count > 0 or cardinality(me.late_mentions) > 0 or cardinality(unread_threads) > 0 or has_due_reminder
                then me.sounded end as sounded,
            has_due_reminder, me.is_favourite, (me.hidden >= coalesce(last.created, 0)) is true as is_hidden,
            case when me.last_ephemeral > clock_stamp() - {TimeSpan.MicrosecondsPerDay} then me.last_ephemeral end as last_ephemeral,
            array_to_string(me.unlisted_reactions || me.recent_votes, ' ') as own_choices,
            {Chat.TitleSql("c", "me")} as title
        from unnest(asked.people) person
        cross join lateral (select * from members where chat_id = c.id and person_id = person offset 0) me
        cross join lateral (
            select count(*) from (
                select from (select sender_id from {UnreadSql.InChat} order by created desc limit {UnreadSql.MaxCounted}) newest
                where sender_id <> me.person_id limit @countUpTo
            ) counted
        ) unread
        cross join lateral (
            select array(
                    select t.thread_id || ':' || first.created from thread_marks t
                    cross join lateral (select created from {UnreadSql.InThread} order by created limit 1) first
                    where t.person_id = me.person_id and t.chat_id = c.id and follows and latest > t.read
                    order by latest desc limit {MaxUnreadThreads}) as unread_threads,
                exists (select from saved where person_id = me.person_id and chat_id = c.id and is_due offset 0) as has_due_reminder
            offset 0
        ) own
        """;

    private const string ShownColumns = """
        unread, read, read_ranges, has_unread_mention, late_mentions, unread_threads, thread_mentions, has_keyword, has_thread_keyword,
        muted, partner, seen, deactivated, sounded, has_due_reminder, is_favourite, is_hidden, last_ephemeral, own_choices, title
        """;

    // One row for all members who would see the same.
    private static readonly string Alike =
        $"select {ShownColumns}, array_agg(person_id) as people from ({Shown}) shown group by {ShownColumns}";

    /// <summary>All of a person's chats, newest first.</summary>
    public async Task<List<ChatRow>> Of(PersonId person, int countUpTo = MaxUnreadShown) =>
    [
        .. (await Rows("select chat_id, array[person_id] from members where person_id = @person", new { person, countUpTo }))
            .Select(each => each.Row).OrderByDescending(row => row.Rank),
    ];

    /// <summary>The rows of any number of members and chats, in one query.</summary>
    public Task<List<SharedChatRow>> Of(IReadOnlyCollection<(PersonId Person, ChatId Chat)> pairs, int countUpTo = MaxUnreadShown) => Rows(
        // The subqueries hide the array sizes. Otherwise PostgreSQL replans for small arrays, which takes longer than the query.
        "select chat, array_agg(person) from unnest((select @people), (select @chats)) pair (person, chat) group by chat",
        new { people = pairs.Select(pair => pair.Person).Numbers(), chats = pairs.Select(pair => pair.Chat).Numbers(), countUpTo });

    /// <param name="asked">SQL for each chat, with an array of the members whose rows are wanted.</param>
    private async Task<List<SharedChatRow>> Rows(string asked, object values)
    {
        // A last message can be long, so it comes with only one of its chat's rows.
        var found = await database.Read(connection => connection.QueryAsync<ChatRow, Extra, (ChatRow Row, Extra Extra)>($"""
            select c.id, c.kind, c.name, c.topic, c.emoji, c.pictured, c.archived, c.head, c.reworded,
                coalesce(last.created, c.created) as updated, alike.*,
                case when place = 1 then (select {Excerpt.JsonSql("e")} from messages e where e.id = last.id) end as last
            from ({asked}) asked (chat_id, people)
            cross join lateral (select * from chats where id = asked.chat_id offset 0) c
            left join lateral (
                select id, created from {MessageFilter.Chat.Rows} s where chat_id = c.id and not deleted
                order by created desc limit 1) last on true
            cross join lateral (select *, row_number() over () as place from ({Alike}) alike) alike
            """, (row, extra) => (row, extra), values, splitOn: "people"));
        var excerpts = found.Where(each => each.Extra.Last is not null).ToDictionary(each => each.Row.Id, each => each.Extra.Last!.Cut());
        return found.ConvertAll(each => new SharedChatRow(
            each.Row with { Last = excerpts.GetValueOrDefault(each.Row.Id) }, Array.ConvertAll(each.Extra.People, id => new PersonId(id))));
    }

    private sealed record Extra(long[] People, long Place, Excerpt.Source? Last);
}
