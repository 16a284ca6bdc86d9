using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;

namespace ChatWeb.Core.Notifications;

/// <summary>
/// Queues a job per channel for each person that a message may notify. This is a cheap first filter that reads no text. <see
/// cref="NotificationRules"/> decides when the job is due.
/// </summary>
internal sealed class NotificationScheduler(NotifySettings settings)
{
    // The lateral joins force index lookups. The planner cannot know how few messages a range has.
    private const string New = "chat_id = s.chat_id and created > s.after and created <= s.through and not deleted and not imported";

    private const string Listeners = $"""
        {ChangeRanges.Sql} join chats c on c.id = s.chat_id
        cross join lateral (select * from members where chat_id = s.chat_id offset 0) me left join preferences f using (person_id)
        """;

    private static readonly string Addressed = $"""
        with new as materialized (
            select m.* from {ChangeRanges.Sql} cross join lateral (
                select id, chat_id, created, sender_id, reply_to, thread_id, placement from messages where {New} offset 0) m),
        listener as materialized (select me.person_id, s.chat_id from {Listeners}
            where {NotificationPreference.LevelInChatSql("c", "me", "f")} = 'Everything')
        select l.person_id, m.chat_id, m.id, m.created, m.sender_id from new m join listener l using (chat_id) where placement <> 'Thread'
        union select (select sender_id from messages where id = m.reply_to), m.chat_id, m.id, m.created, m.sender_id from new m
            where m.reply_to is not null
        union select t.person_id, m.chat_id, m.id, m.created, m.sender_id from new m
            cross join lateral (select person_id from thread_marks where thread_id = m.thread_id and follows and not is_once offset 0) t
            where placement <> 'Chat'
        union select n.person_id, m.chat_id, m.id, m.created, m.sender_id from new m
            cross join lateral (select person_id from mentions where message_id = m.id and added is null offset 0) n
        union select n.person_id, s.chat_id, n.message_id, n.added, (select sender_id from messages where id = n.message_id)
            from {ChangeRanges.Sql} cross join lateral (
                select * from mentions where chat_id = s.chat_id and added > s.after and added <= s.through offset 0) n
        """;

    // The index cannot tell a phrase from its separate words. People who are addressed directly are already queued.
    private static readonly string WithKeywords = $"""
        with listener as materialized (
            select me.person_id, s.*, f.keyword_query, {NotificationPreference.LevelInChatSql("c", "me", "f")} as level from {Listeners}
            where keyword_query is not null and {NotificationPreference.LevelInChatSql("c", "me", "f")} <> 'Nothing'),
        searched as materialized (
            select m.* from (
                select chat_id, after, through, string_agg(distinct '(' || keyword_query::text || ')', '|')::tsquery as any_keyword
                from listener group by chat_id, after, through) s
            cross join lateral (
                select id, chat_id, created, sender_id, reply_to, words, placement from messages
                where {New} and words @@ s.any_keyword offset 0) m)
        select l.person_id, m.chat_id, m.id, m.created, m.sender_id from searched m join listener l using (chat_id)
        where m.words @@ l.keyword_query and (level = 'Mentions' or placement = 'Thread')
            and not exists (select from mentions where message_id = m.id and person_id = l.person_id offset 0)
            and not exists (select from messages where id = m.reply_to and sender_id = l.person_id offset 0)
        """;

    public async Task<int> Schedule(Transaction transaction, ChangeRanges changes) =>
        await Queue(transaction, Addressed, changes) + await Queue(transaction, WithKeywords, changes, areLowPriority: true);

    /// <param name="rows">SQL for rows of person, chat, message, stamp and sender.</param>
    public Task<int> Queue(Transaction transaction, string rows, object values, bool areLowPriority = false)
    {
        var parameters = new DynamicParameters(values);
        parameters.AddDynamicParams(new
        {
            delay = (long)settings.Delay.TotalMicroseconds,
            mailDelay = (long)settings.MailDelay.TotalMicroseconds,
            mails = settings.Mail is not null,
        });
        return JobQueue.Add(transaction, OnEachChannel(rows), parameters, areLowPriority);
    }

    private static string OnEachChannel(string candidates) => $"""
        select way.kind, way.target, chat_id, way.lane, message, least(stamp, (select clock_stamp())) + way.delay
        from ({candidates}) n (person_id, chat_id, message, stamp, sender_id) cross join lateral (
            select '{NotificationChannels.Push.Name}', id, split_part(endpoint, '/', 3), @delay from devices where person_id = n.person_id
            union all select '{NotificationChannels.Sound.Name}', person_id, '', @delay
            from preferences where person_id = n.person_id and by_sound
            union all select '{NotificationChannels.Mail.Name}', id, '', @mailDelay from people left join preferences on person_id = id
                where @mails and id = n.person_id
                    and email is not null and by_mail is not false and not ({People.UnclaimedSql("people")})
        ) way (kind, target, lane, delay)
        where person_id <> sender_id
        """;
}
