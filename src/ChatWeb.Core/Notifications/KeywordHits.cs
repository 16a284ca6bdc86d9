using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications;

/// <summary>Records which messages have whose keywords, for the Mentions page. It follows sends, edits and deletions.</summary>
internal sealed class KeywordHits(MessageSql sql)
{
    // The index cannot tell a phrase from its separate words, so these are only candidates.
    private static readonly string Candidates = $"""
        with listener as materialized (
            select me.person_id, s.*, f.keywords, f.keyword_query from {ChangeRanges.Sql}
            cross join lateral (select * from members where chat_id = s.chat_id offset 0) me join preferences f using (person_id)
            where keyword_query is not null),
        changed as materialized (
            select m.* from (select distinct chat_id, after, through from listener) s cross join lateral (
                select id, chat_id, sender_id, words, edited or deleted as is_reworded from messages
                where chat_id = s.chat_id and changed > s.after and changed <= s.through and not imported offset 0) m)
        select l.person_id, m.id as message_id, l.keywords,
            exists (select from mentions where message_id = m.id and person_id = l.person_id offset 0) as is_mention, known.is_hit
        from changed m join listener l using (chat_id)
        cross join lateral (
            select exists (select from keyword_hits where message_id = m.id and person_id = l.person_id offset 0) as is_hit) known
        where m.sender_id <> l.person_id and (m.words @@ l.keyword_query or m.is_reworded and known.is_hit)
            and (known.is_hit or not {Blocks.HasBlockedSql("l.person_id", "m.sender_id")})
        """;

    /// <returns>Zero, since it queues no jobs.</returns>
    public async Task<int> Record(Transaction transaction, ChangeRanges changes)
    {
        var candidates = await transaction.List<Candidate>(Candidates, changes);
        if (candidates is [])
            return 0;
        var texts = (await transaction.List<Message>(
                sql.Select("select * from messages where id = any(@ids)"),
                new { ids = candidates.Select(each => each.MessageId).Distinct().Numbers() }))
            .ToDictionary(message => message.Id, message => new NotificationText(message));
        candidates.RemoveAll(each => !texts.ContainsKey(each.MessageId));
        var wrong = candidates.FindAll(each => each.IsHit != (!each.IsMention && texts[each.MessageId].HasAny(each.Keywords)));
        if (wrong is [])
            return 0;
        await MemberState.BumpRevisions(transaction, await transaction.List<(long, long)>("""
            with wrong as (select * from unnest(@people, @messages, @areHits) w (person, message, is_hit)),
            removed as (
                delete from keyword_hits using wrong where is_hit and person_id = person and message_id = message
                returning person_id, chat_id),
            added as (
                insert into keyword_hits select id, person, chat_id, created, case when placement = 'Thread' then thread_id end
                from wrong join messages on id = message where not is_hit returning person_id, chat_id)
            select * from removed union select * from added
            """, new
        {
            people = wrong.Select(each => each.PersonId).Numbers(),
            messages = wrong.Select(each => each.MessageId).Numbers(),
            areHits = wrong.Select(each => each.IsHit).ToArray(),
        }));
        return 0;
    }

    /// <summary>Forgets the hits of keywords that a person has given up.</summary>
    public static async Task KeepOnly(Transaction transaction, PersonId person, string[] keywords) =>
        await MemberState.BumpRevisions(transaction, await transaction.List<(long, long)>("""
            with removed as (
                delete from keyword_hits k
                where person_id = @person and (select words @@ @query::tsquery from messages where id = k.message_id) is not true
                returning person_id, chat_id)
            select distinct * from removed
            """, new { person, query = Keywords.Query(keywords) }));

    private sealed record Candidate(PersonId PersonId, MessageId MessageId, string[] Keywords, bool IsMention, bool IsHit);
}
