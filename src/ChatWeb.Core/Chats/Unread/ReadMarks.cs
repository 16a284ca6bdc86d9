using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats.Unread;

/// <summary>What one member has read or muted. This never changes the chat's head, so cached messages stay valid.</summary>
internal sealed class ReadMarks(Database database, ReadMarkBatches batches)
{
    // Whether a mention added by an edit is in the range, and was already visible on the reader's page.
    private const string IsSeen = """
        s.stamps @> late and not exists (
            select from mentions where person_id = me.person_id and chat_id = me.chat_id and created = late and added > s.cursor)
        """;

    /// <summary>SQL for what reading <c>s.stamps</c> at <c>s.cursor</c> sets in member <c>me</c> of chat <c>c</c>.</summary>
    public static readonly string MarkReadSql = $"""
        {UnreadSql.MarkRead("me", "s.stamps", $"{UnreadSql.InChat} and sender_id <> me.person_id")},
        late_mentions = array(select late from unnest(me.late_mentions) late where not ({IsSeen}))
        """;

    /// <summary>SQL for whether that would change anything.</summary>
    public static readonly string WouldChangeSql =
        $"{UnreadSql.IsAnyPast("me", "s.stamps")} or exists (select from unnest(me.late_mentions) late where {IsSeen})";

    private static readonly string Range = Stamps("@From", "@Through", "@chat");

    /// <summary>
    /// SQL for a range of stamps as a multirange. It stops at the chat's head, so future messages cannot be marked as read.
    /// </summary>
    public static string Stamps(string from, string through, string chat) =>
        $"(select int8multirange(int8range({from}, greatest({from}, least({through}, head) + 1))) from chats where id = {chat})";

    /// <summary>Only adds to what is read, so a late request from another tab cannot bring messages back as unread.</summary>
    public async Task Read(PersonId person, ChatId chat, ReadRange range)
    {
        if (!await batches.TryStore(new(person, chat, range)))
        {
            await database.InTransaction(
                transaction => ReadInChat(transaction, person, chat, Range, new { range.From, range.Through, range.Cursor }));
        }
    }

    /// <summary>Marks only a thread's messages as read, including those that also show in the chat.</summary>
    public Task ReadThread(PersonId person, ChatId chat, MessageId thread, ReadRange range) => database.InTransaction(async transaction =>
    {
        const string Me = "me.chat_id = @chat and me.person_id = @person";
        const string AsRanges = "coalesce(range_agg(int8range(created, created + 1)), int8multirange())";
        var values = new { person, chat, thread, range.From, range.Through, range.Cursor };
        await transaction.Run($"""
            select from members me where {Me} for update;
            insert into thread_marks (thread_id, person_id, chat_id, read)
            select m.id, @person, @chat, 0 from messages m join members me using (chat_id) where {Me} and m.id = @thread
            on conflict do nothing
            """, values);
        var moved = await transaction.Run($"""
            update thread_marks t set {UnreadSql.MarkRead("t", "s.stamps", UnreadSql.InThread)}
            from members me, (
                select {Range} - (
                    select {AsRanges} from mentions
                    where person_id = @person and chat_id = @chat and created between @From and @Through and added > @Cursor)) s (stamps)
            where {Me} and t.thread_id = @thread and t.person_id = @person and t.chat_id = @chat and {UnreadSql.IsAnyPast("t", "s.stamps")}
            """, values);
        await ReadInChat(transaction, person, chat, $"""
            (select {AsRanges} from messages
             where (id = @thread or thread_id = @thread) and chat_id = @chat
                 and created between @From and @Through and placement <> 'Thread')
            """, values);
        if (moved > 0)
            await MemberState.BumpRevision(transaction, person, chat);
    });

    public Task UnreadFrom(PersonId person, ChatId chat, Stamp first) => database.InTransaction(transaction => Update(
        transaction, person, chat,
        "read = least(me.read, @first - 1), read_ranges = me.read_ranges * int8multirange(int8range(null, @first))",
        "true", new { first }));

    /// <summary>Takes back the reading of some stamps, in a chat or in one of its threads.</summary>
    /// <param name="stamps">A multirange.</param>
    /// <param name="late">Mentions that an edit had added.</param>
    public Task Restore(PersonId person, ChatId chat, MessageId? thread, string stamps, long[] late) =>
        database.InTransaction(async transaction =>
        {
            var values = new { person, chat, thread = thread?.Value, stamps, late };
            // A reply that was also sent to the chat is unread only while it is in both places.
            var inChat = thread is null ? "@stamps::int8multirange" : """
                coalesce(range_agg(int8range(created, created + 1)), int8multirange()) from messages
                where thread_id = @thread and chat_id = @chat and placement = 'Both' and @stamps::int8multirange @> created
                """;
            await Update(transaction, person, chat, $"""
                {UnreadSql.MarkUnread("me", "s.stamps")}, late_mentions = array(
                    select unnest(me.late_mentions)
                    union select created from mentions where person_id = @person and chat_id = @chat and created = any(@late))
                """, "true", values, with: $", (select {inChat}) s (stamps)");
            await transaction.Run($"""
                update thread_marks t set {UnreadSql.MarkUnread("t", "@stamps::int8multirange")}
                where thread_id = @thread and person_id = @person and chat_id = @chat
                """, values);
        });

    /// <summary>Those of some messages that count as unread for a person.</summary>
    public Task<List<MessageId>> UnreadAmong(PersonId person, IEnumerable<MessageId> messages) => database.List<MessageId>($"""
        select m.id from messages m join members me on me.person_id = @person and me.chat_id = m.chat_id
        left join thread_marks t on t.thread_id = m.thread_id and t.person_id = @person
        where m.id = any(@ids) and m.sender_id <> @person and {UnreadSql.MayBeUnread} and case when m.placement = 'Thread'
            then t.follows and {UnreadSql.IsPast("t", "m.created")} and m.created <= t.latest
            else {UnreadSql.IsPast("me", "m.created")} or m.created = any(me.late_mentions) end
        """, new { person, ids = messages.Numbers() });

    public Task SetMuted(PersonId person, ChatId chat, bool muted) => database.InTransaction(transaction =>
        Update(transaction, person, chat, "muted = @muted", "true", new { muted }));

    /// <summary>
    /// For a mention added by an edit: marks it unread until each member next sees the message. The edit's stamp refreshes their lists.
    /// </summary>
    public static Task MentionLate(Transaction transaction, ChatId chat, Stamp message, IEnumerable<PersonId> people) => transaction.Run("""
        update members set late_mentions = array_remove(late_mentions, @message) || @message
        where chat_id = @chat and person_id = any(@people)
        """, new { chat, message, people = people.Numbers() });

    /// <param name="stamps">SQL for a multirange.</param>
    private static Task ReadInChat(Transaction transaction, PersonId person, ChatId chat, string stamps, object values) =>
        Update(transaction, person, chat, MarkReadSql, WouldChangeSql, values, with: $", (select {stamps}, @Cursor) s (stamps, cursor)");

    private static async Task Update(
        Transaction transaction, PersonId person, ChatId chat, string change, string condition, object values, string with = "")
    {
        var parameters = new DynamicParameters(values);
        parameters.AddDynamicParams(new { person, chat });
        var kind = await transaction.Find<string>($"""
            update members me set {change}, revision = me.revision + 1 from chats c{with}
            where c.id = @chat and me.chat_id = @chat and me.person_id = @person and ({condition}) returning c.kind
            """, parameters);

        // The others in a direct chat are shown how far this person has read.
        const string Everyone = "select person_id from members where chat_id = @chat";
        if (kind == nameof(ChatKind.Direct))
            await People.BumpRevision(transaction, await transaction.List<PersonId>(Everyone, new { chat }));
        else if (kind is not null)
            await People.BumpRevision(transaction, [person]);
    }
}
