using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>One person's state in a thread.</summary>
/// <param name="FirstUnread">Set only for a thread that they follow.</param>
/// <param name="ReadRanges">What they have read after that, in the form that a row of the chat list has.</param>
internal sealed record ThreadMark(bool Follows, Stamp? FirstUnread, string ReadRanges);

internal sealed record FollowedThread(Message Root, long Unread);

/// <summary>Tracks who follows each thread. Only replies in the thread add followers. Quoting replies do not.</summary>
internal sealed class FollowedThreads(Database database, Timeline timeline)
{
    private const string Followed = "thread_marks t join members me using (person_id, chat_id) where person_id = @person and follows";

    public async Task<ThreadMark> MarkOf(PersonId person, MessageId thread) => await database.Find<ThreadMark>($"""
        select true as follows, (select min(created) from {UnreadSql.InThread}) as first_unread, t.read_ranges::text
        from {Followed} and thread_id = @thread
        """, new { person, thread }) ?? new(Follows: false, null, "");

    /// <summary>Those with unread replies first, and then by their last reply.</summary>
    public async Task<PagedList<FollowedThread>> Of(PersonId person, int page)
    {
        var total = await database.Find<int>($"select count(*)::int from {Followed}", new { person });
        page = PagedList.ClampPage(total, page);
        var marks = await database.List<(long Thread, long Unread)>($"""
            select thread_id, unread from (
                select thread_id, latest,
                    case when latest > t.read then (select count(*) from {UnreadSql.InThread}) else 0 end as unread
                from {Followed}) counted
            order by unread = 0, latest desc limit @PageSize offset (@page - 1) * @PageSize
            """, new { person, page, PagedList.PageSize });
        var roots = (await timeline.Get(marks.Select(mark => new MessageId(mark.Thread)))).ToDictionary(root => root.Id.Value);
        return new(marks.ConvertAll(mark => new FollowedThread(roots[mark.Thread], mark.Unread)), "", page, total);
    }

    /// <summary>Someone who starts to follow has nothing unread.</summary>
    public Task SetFollowing(PersonId person, Message message, bool on) => database.InTransaction(async transaction =>
    {
        await transaction.Run("""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read, latest)
            select @Root, @person, @ChatId, @on, max(created), max(created) from messages where id = @Root or thread_id = @Root
            on conflict (thread_id, person_id) do update set
                follows = @on, latest = excluded.latest, read = case when t.follows then t.read else excluded.read end
            """, new { message.Root, message.ChatId, person, on });
        await MemberState.BumpRevision(transaction, person, message.ChatId);
    });

    /// <summary>
    /// Updates the followers for a new reply, under the chat's lock. Earlier writers, people mentioned earlier and everyone in a direct
    /// chat follow, unless they have unfollowed. The reply's writer and the people it mentions always follow.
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
            update thread_marks set latest = @created where thread_id = @thread
            """, new { draft.Chat, thread, created });
        var mentioned = await transaction.List<PersonId>("select person_id from mentions where message_id = @reply", new { reply });
        await AddFollowers(transaction, [draft.Sender, .. mentioned], (draft.Chat, thread, created));
        await transaction.Run($"""
            update thread_marks t set read = latest, read_ranges = default from members me
            where thread_id = @thread and t.person_id = @Sender and me.person_id = @Sender and me.chat_id = t.chat_id
                and not exists (select from {UnreadSql.InThread})
            """, new { draft.Sender, thread });
    }

    /// <summary>Makes people follow a thread, and marks a reply as unread for them.</summary>
    /// <param name="withLater">Whether later replies that they have read become unread too.</param>
    public static Task AddFollowers(
        Transaction transaction, IEnumerable<PersonId> people, (ChatId Chat, MessageId Thread, Stamp Created) reply,
        bool withLater = false) =>
        transaction.Run("""
            insert into thread_marks as t (thread_id, person_id, chat_id, follows, read, latest)
            select @Thread, person_id, chat_id, true, @Created - 1, (select max(created) from messages where thread_id = @Thread)
            from members where chat_id = @Chat and person_id = any(@people)
            on conflict (thread_id, person_id) do update set follows = true, latest = excluded.latest,
                read = case when t.follows then least(t.read, excluded.read) else excluded.read end,
                read_ranges = case when t.follows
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
