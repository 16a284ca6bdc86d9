using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>One person's state in a thread.</summary>
/// <param name="FirstUnread">Set only for a thread that they follow.</param>
/// <param name="ReadRanges">What they have read after that, in the form that a row of the chat list has.</param>
internal sealed record ThreadMark(bool Follows, Stamp? FirstUnread, string ReadRanges);

/// <summary>Tracks who follows each thread. Only replies in the thread add followers. Quoting replies do not.</summary>
internal sealed class FollowedThreads(Database database, Timeline timeline)
{
    private const string Followed = "thread_marks t join members me using (person_id, chat_id) where person_id = @person and follows";

    // Someone who heard of only one reply has no place in the thread, once they have read that.
    private const string HasReadMark = "t.follows and (not t.is_once or t.latest > t.read)";

    // A thread whose replies have all been deleted is no thread any more.
    private const string Listed = $"""
        {Followed} and {HasReadMark} and thread_id <> all(@shown)
            and (exists (select from messages where thread_id = t.thread_id and not deleted offset 0)
                or not exists (select from messages where thread_id = t.thread_id offset 0))
        """;

    public async Task<ThreadMark> MarkOf(PersonId person, MessageId thread) => await database.Find<ThreadMark>($"""
        select not is_once as follows, (select min(created) from {UnreadSql.InThread}) as first_unread, t.read_ranges::text
        from {Followed} and thread_id = @thread
        """, new { person, thread }) ?? new(Follows: false, null, "");

    /// <summary>The first messages of a person's threads, by their last reply.</summary>
    /// <param name="except">Those that the page shows in another way.</param>
    public async Task<PagedList<Message>> Of(PersonId person, IEnumerable<MessageId> except, int page)
    {
        var shown = except.Numbers();
        var total = await database.Find<int>($"select count(*)::int from {Listed}", new { person, shown });
        page = PagedList.ClampPage(total, page);
        var ids = await database.List<MessageId>(
            $"select thread_id from {Listed} order by latest desc, thread_id limit @PageSize offset (@page - 1) * @PageSize",
            new { person, shown, page, PagedList.PageSize });
        var roots = (await timeline.Get(ids)).ToDictionary(root => root.Id);
        return new([.. ids.Select(roots.GetValueOrDefault).OfType<Message>()], "", page, total);
    }

    /// <summary>Someone who starts to follow has nothing unread.</summary>
    public Task SetFollowing(PersonId person, Message message, bool on) => database.InTransaction(async transaction =>
    {
        await transaction.Run($"""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read, latest)
            select @Root, @person, @ChatId, @on, max(created), max(created) from messages where id = @Root or thread_id = @Root
            on conflict (thread_id, person_id) do update set
                follows = @on, is_once = false, latest = excluded.latest,
                read = case when {HasReadMark} then t.read else excluded.read end
            """, new { message.Root, message.ChatId, person, on });
        await MemberState.BumpRevision(transaction, person, message.ChatId);
    });

    /// <summary>
    /// Updates the followers for a new reply, under the chat's lock. Earlier writers, people mentioned earlier and everyone in a direct
    /// chat follow, unless they have unfollowed. The reply's writer and the people it names always follow.
    /// </summary>
    public static async Task RecordReply(Transaction transaction, Draft draft, MessageId thread, MessageId reply, Stamp created)
    {
        await transaction.Run("""
            with said as (select id, sender_id from messages where (id = @thread or thread_id = @thread) and not deleted)
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read)
            select @thread, person_id, chat_id, true, @created - 1 from members join chats c on c.id = chat_id
            where chat_id = @Chat and (kind = 'Direct' or person_id in (
                select sender_id from said union select person_id from said join mentions on message_id = said.id and by_name))
            on conflict (thread_id, person_id) do update set follows = true, read = excluded.read where t.follows is null;
            update thread_marks set latest = @created where thread_id = @thread and not is_once
            """, new { draft.Chat, thread, created });
        var mentioned = await transaction.List<PersonId>("select person_id from mentions where message_id = @reply", new { reply });
        await AddFollowers(transaction, [draft.Sender], (draft.Chat, thread, created));
        if (mentioned is not [])
            await AddMentioned(transaction, mentioned, reply, (draft.Chat, thread, created));
        await transaction.Run($"""
            update thread_marks t set read = latest, read_ranges = default from members me
            where thread_id = @thread and t.person_id = @Sender and me.person_id = @Sender and me.chat_id = t.chat_id
                and not exists (select from {UnreadSql.InThread})
            """, new { draft.Sender, thread });
    }

    /// <summary>
    /// Marks a reply as unread for people whom it mentions. Those whom it names follow from then on. Those whom it reaches only as part
    /// of a group hear of this one reply.
    /// </summary>
    public static async Task AddMentioned(
        Transaction transaction, List<PersonId> people, MessageId id, (ChatId Chat, MessageId Thread, Stamp Created) reply)
    {
        var following = await transaction.List<PersonId>("""
            select person_id from mentions where message_id = @id and by_name
            union select person_id from thread_marks where thread_id = @Thread and follows and not is_once
            """, new { id, reply.Thread });
        await AddFollowers(transaction, people.Intersect(following), reply);
        await transaction.Run("""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, is_once, read, latest)
            select @Thread, unnest(@others), @Chat, true, true, @Created - 1, @Created
            on conflict (thread_id, person_id) do update set follows = true, is_once = true,
                latest = case when t.is_once then greatest(t.latest, @Created) else @Created end,
                read = case when t.is_once and t.latest > t.read then least(t.read, excluded.read) else excluded.read end,
                read_ranges = case when t.is_once then t.read_ranges - int8multirange(int8range(@Created, @Created + 1)) else '{}' end
            """, new { reply.Chat, reply.Thread, reply.Created, others = people.Except(following).Numbers() });
    }

    /// <summary>Makes people follow a thread, and marks a reply as unread for them.</summary>
    /// <param name="withLater">Whether later replies that they have read become unread too.</param>
    private static Task<int> AddFollowers(
        Transaction transaction, IEnumerable<PersonId> people, (ChatId Chat, MessageId Thread, Stamp Created) reply,
        bool withLater = false) =>
        transaction.Run($"""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read, latest)
            select @Thread, person_id, chat_id, true, @Created - 1, (select max(created) from messages where thread_id = @Thread)
            from members where chat_id = @Chat and person_id = any(@people)
            on conflict (thread_id, person_id) do update set follows = true, is_once = false, latest = excluded.latest,
                read = case when {HasReadMark} then least(t.read, excluded.read) else excluded.read end,
                read_ranges = case when {HasReadMark}
                    then t.read_ranges + int8multirange(int8range(@Created, greatest(@Created, t.read + 1)))
                        - int8multirange(int8range(@Created, case when not @withLater then @Created + 1 end))
                    else int8multirange() end
            """, new { reply.Chat, reply.Thread, reply.Created, people = people.Numbers(), withLater });

    /// <summary>Marks a reply that is only in its thread as unread, with those after it.</summary>
    public Task UnreadFrom(PersonId person, Message reply) => database.InTransaction(async transaction =>
    {
        await AddFollowers(transaction, [person], (reply.ChatId, reply.Root, reply.Created), withLater: true);
        await MemberState.BumpRevision(transaction, person, reply.ChatId);
    });
}
