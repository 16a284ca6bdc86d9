namespace ChatWeb.Core.Chats;

/// <summary>A chat as one member's list shows it. Members who would see the same thing have equal rows.</summary>
/// <param name="Read">The stamp just before the first unread message, if there is one.</param>
internal sealed record ChatRow(
    ChatId Id, ChatKind Kind, string Title, bool Archived, Stamp Head, Stamp Revised, Stamp Updated, Excerpt? Last,
    int Unread, Stamp? Read, bool Mentioned, bool Muted, PersonId? Partner, Stamp? Seen)
{
    /// <summary>A list shows its highest first.</summary>
    public (long, long) Rank => (Updated.Value, Id.Value);
}

internal sealed record ChatHeading(string Title, long MemberCount, PersonId? Partner);

internal sealed record OpenChat(ChatId Id, string Name, bool Archived, long MemberCount, bool Joined);

internal sealed class ChatList(Database database)
{
    /// <summary>Pages show "99+", so they count no further than this.</summary>
    public const int UnreadShown = 100;

    public Task<List<Chat>> Get(IEnumerable<ChatId> ids) =>
        database.List<Chat>($"select {Chat.Columns} from chats c where id = any(@ids)", new { ids = ids.Numbers() });

    public async Task<Chat> Get(ChatId id) => (await Get([id])).SingleOrDefault() ?? throw Refusal.NoSuchChat();

    /// <summary>All of a person's chats, newest first.</summary>
    public async Task<List<ChatRow>> Of(PersonId person, int countUpTo = UnreadShown) =>
        [.. (await Rows("me.person_id = @person", new { person, countUpTo })).Select(each => each.Row).OrderByDescending(row => row.Rank)];

    /// <summary>The rows of any number of members and chats, in one query.</summary>
    public Task<List<(PersonId Person, ChatRow Row)>> Of(
        IReadOnlyCollection<(PersonId Person, ChatId Chat)> pairs, int countUpTo = UnreadShown) => Rows(
        "(me.person_id, me.chat_id) in (select * from unnest(@people, @chats))",
        new { people = pairs.Select(pair => pair.Person).Numbers(), chats = pairs.Select(pair => pair.Chat).Numbers(), countUpTo });

    public async Task<ChatHeading> Heading(PersonId person, ChatId chat) => await database.Find<ChatHeading>($"""
        select {Chat.Title} as title, (select count(*) from members where chat_id = c.id) as member_count, {Chat.Partner} as partner
        from members me join chats c on c.id = me.chat_id where me.person_id = @person and c.id = @chat
        """, new { person, chat }) ?? throw Refusal.NoSuchChat();

    public async Task<Dictionary<ChatId, string>> Titles(PersonId person) => (await database.List<(long Id, string Title)>($"""
        select c.id, {Chat.Title} as title from members me join chats c on c.id = me.chat_id where me.person_id = @person order by title
        """, new { person }))
        .ToDictionary(chat => new ChatId(chat.Id), chat => chat.Title);

    public Task<List<OpenChat>> Open(PersonId person) => database.List<OpenChat>("""
        select c.id, c.name, c.archived, count(m.person_id) as member_count, coalesce(bool_or(m.person_id = @person), false) as joined
        from chats c left join members m on m.chat_id = c.id where c.kind = 'Open' group by c.id order by c.archived, lower(c.name)
        """, new { person });

    // Counting looks only at the newest 2,000 messages, so its cost does not grow with the chat.
    private Task<List<(PersonId Person, ChatRow Row)>> Rows(string which, object values) =>
        database.Read(connection => connection.QueryAsync<ChatRow, long, (PersonId, ChatRow)>($"""
            with me as (select * from members me where {which}),
            latest as materialized (
                select c.*, last.created as last_created, last.excerpt from chats c
                left join lateral (
                    select e.created, {Excerpt.Json} as excerpt
                    from (select * from messages where chat_id = c.id and not deleted order by created desc limit 1) e
                ) last on true
                where c.id in (select chat_id from me))
            select c.id, c.kind, {Chat.Title} as title, c.archived, c.head, c.revised,
                coalesce(c.last_created, c.created) as updated, c.excerpt as last,
                unread.count::int as unread, case when unread.count > 0 then (
                    select min(created) - 1 from messages
                    where chat_id = c.id and created > me.read and not deleted and not imported and sender_id <> me.person_id) end as read,
                unread.count > 0 and exists (
                    select from mentions n join messages m on m.id = n.message_id
                    where n.person_id = me.person_id and n.chat_id = c.id and n.created > me.read
                        and not m.imported and m.sender_id <> me.person_id) as mentioned,
                me.muted, {Chat.Partner} as partner, {Chat.Seen} as seen, me.person_id
            from me join latest c on c.id = me.chat_id
            cross join lateral (
                select count(*) from (
                    select from (
                        select sender_id from messages
                        where chat_id = c.id and created > me.read and not deleted and not imported order by created desc limit 2000
                    ) newest where sender_id <> me.person_id limit @countUpTo
                ) counted
            ) unread
            """, (row, person) => (new(person), row), values, splitOn: "person_id"));
}
