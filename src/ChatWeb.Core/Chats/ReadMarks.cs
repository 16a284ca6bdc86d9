using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <summary>
/// What one member has read or muted. None of it moves the chat's head, so cached messages stay cached. One stamp says how
/// far they have read. Its exceptions are replies that were read in their thread, and edits that have mentioned them since.
/// </summary>
internal sealed class ReadMarks(Database database, ReadMarkBatches batches)
{
    /// <summary>No count of unread messages looks further back than this.</summary>
    public const int MostCounted = 2000;

    /// <summary>SQL for the messages of chat <c>c</c> that member <c>me</c> has not read, their own among them.</summary>
    public const string Unread = """
        messages where chat_id = c.id and created > me.read and created <> all(me.read_ahead) and not deleted and not imported
            and placement <> 'Thread'
        """;

    /// <summary>SQL for the replies from others that thread mark <c>t</c> has not read, and that the chat does not count.</summary>
    public const string UnreadInThread = """
        messages where thread_id = t.thread_id and created > t.read and sender_id <> t.person_id and placement = 'Thread'
            and not deleted and not imported
        """;

    /// <summary>Only moves forward, so a late request from another tab cannot bring messages back as unread.</summary>
    /// <param name="shownFrom">The first message on the screen. A late mention above it has not been seen.</param>
    public async Task Read(PersonId person, ChatId chat, Stamp through, Stamp shownFrom = default)
    {
        if (await batches.TryStore(new(person, chat, through, shownFrom)))
            return;
        await database.Change(transaction => Update(
            transaction, person, chat, ReadMarkBatches.Change, ReadMarkBatches.IsNews, new { person, chat, through, shownFrom },
            with: ", (select @through, @shownFrom) s (through, shown_from)"));
    }

    /// <summary>Reads a thread's messages and no others. The mark moves over those that no unread message comes before.</summary>
    public Task ReadThread(PersonId person, ChatId chat, MessageId thread, Stamp through, Stamp shownFrom = default) =>
        database.Change(async transaction =>
        {
            const string Me = "where me.chat_id = @chat and me.person_id = @person";
            var values = new { person, chat, thread, through, shownFrom };
            var (read, ahead, late) = await transaction.Find<(long, long[], long[])>(
                $"select read, read_ahead, late_mentions from members me {Me} for update", values);
            var moved = await transaction.Run($"""
                insert into thread_marks as t (thread_id, person_id, chat_id, read)
                select m.id, @person, @chat, least(@through, c.head)
                from messages m join members me using (chat_id) join chats c on c.id = chat_id {Me} and m.id = @thread
                on conflict (thread_id, person_id) do update set read = excluded.read where t.read < excluded.read
                """, values);
            var seen = await transaction.List<long>($"""
                select created from messages m join members me using (chat_id) {Me}
                    and (m.id = @thread or m.thread_id = @thread) and created <= @through and placement <> 'Thread'
                    and (created > me.read and created <> all(me.read_ahead) or created = any(me.late_mentions))
                """, values);
            if (seen.Count + moved == 0)
                return;

            ahead = [.. ahead.Union(seen).Where(stamp => stamp > read).Order()];
            var firstUnread = await transaction.Find<long?>($"""
                select (select min(created) from {Unread} and sender_id <> @person and created <> all(@ahead))
                from members me join chats c on c.id = me.chat_id {Me}
                """, new { person, chat, ahead }) ?? long.MaxValue;
            await Update(transaction, person, chat, "read = @read, read_ahead = @ahead, late_mentions = @late", "true", new
            {
                person,
                chat,
                read = ahead.LastOrDefault(stamp => stamp < firstUnread, read),
                ahead = ahead.Where(stamp => stamp > firstUnread).TakeLast(MostCounted).ToArray(),
                late = late.Except(seen.Where(stamp => stamp >= shownFrom.Value)).ToArray(),
            });
        });

    public Task UnreadFrom(PersonId person, ChatId chat, Stamp first) => database.Change(transaction =>
        Update(transaction, person, chat, "read = @first - 1, read_ahead = default", "true", new { person, chat, first }));

    public Task SetMuted(PersonId person, ChatId chat, bool muted) => database.Change(transaction =>
        Update(transaction, person, chat, "muted = @muted", "true", new { person, chat, muted }));

    /// <summary>Marks members as mentioned until they next see the message. The edit's stamp renews their lists.</summary>
    public static Task MentionLate(Transaction transaction, ChatId chat, Stamp message, IEnumerable<PersonId> people) => transaction.Run("""
        update members set late_mentions = array_remove(late_mentions, @message) || @message
        where chat_id = @chat and person_id = any(@people)
        """, new { chat, message, people = people.Numbers() });

    private static async Task Update(
        Transaction transaction, PersonId person, ChatId chat, string change, string condition, object values, string with = "")
    {
        var kind = await transaction.Find<string>($"""
            update members me set {change}, revision = me.revision + 1 from chats c{with}
            where c.id = @chat and me.chat_id = @chat and me.person_id = @person and ({condition}) returning c.kind
            """, values);

        // The others in a direct chat are shown how far this person has read.
        const string Everyone = "select person_id from members where chat_id = @chat";
        if (kind == nameof(ChatKind.Direct))
            await People.Revise(transaction, await transaction.List<PersonId>(Everyone, new { chat }));
        else if (kind is not null)
            await People.Revise(transaction, [person]);
    }
}
