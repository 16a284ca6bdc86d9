using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Merging;

/// <summary>Some people have exactly one direct chat. Where a merge of accounts leaves them two, this makes one of both.</summary>
internal sealed class DirectChatMerger(TableCatalog tables, QuotingMessages quoting)
{
    /// <summary>For after the memberships of <paramref name="from"/> have moved.</summary>
    public async Task Rekey(Transaction transaction, PersonId from, PersonId into)
    {
        var chats = await transaction.List<(long Id, string Key)>("""
            select id, direct_key from chats join members on chat_id = id
            where person_id = @into and @from::text = any(string_to_array(direct_key, ' ')) order by id
            """, new { from, into });
        foreach (var (id, oldKey) in chats)
        {
            var people = oldKey.Split(' ').Select(each => new PersonId(long.Parse(each)))
                .Select(each => each == from ? into : each).ToList();
            var key = ChatCreator.DirectKey(people);
            if (await transaction.Find<ChatId?>("select id from chats where direct_key = @key", new { key }) is { } staying)
                await ChatClock.WithLock(transaction, staying, clock => Merge(transaction, new(id), clock));
            else
                await transaction.Run("update chats set direct_key = @key where id = @id", new { id, key });
            await People.BumpRevision(transaction, people);
        }
    }

    // Messages keep their ids and their stamps, by which a later import knows them.
    private async Task Merge(Transaction transaction, ChatId from, ChatClock clock)
    {
        var values = new { from, into = clock.Chat.Id };
        var unread = await transaction.List<(long Person, long Message)>($"""
            select me.person_id, m.id from members me join chats c on c.id = me.chat_id
            cross join lateral (select id from {UnreadSql.InChat} and sender_id <> me.person_id) m where c.id in (@from, @into)
            """, values);
        await AvoidEqualStamps(transaction, from, clock.Chat.Id);
        await transaction.RunWithoutTimeout($"""
            update messages going set client_id = null from messages staying
            where going.chat_id = @from and staying.chat_id = @into
                and going.sender_id = staying.sender_id and going.client_id = staying.client_id;
            update messages set chat_id = @into where chat_id = @from;
            {tables.Sql(table => table.OnChatsMerged, "@from")}
            """, values);

        await quoting.Restamp(transaction, clock, "select id from messages where chat_id = @into", values);
        var latest = await transaction.Find<Stamp>("select coalesce(max(changed), 0) from messages where chat_id = @into", values);
        clock.RaiseFloor(past: latest);
        await SetReadMarks(transaction, clock.Chat, unread);
    }

    // Only imports make this likely. A later one would take the message that keeps the stamp for an old text of the other, were it not
    // marked as changed here.
    private static async Task AvoidEqualStamps(Transaction transaction, ChatId from, ChatId into)
    {
        var pairs = await transaction.List<(long Going, long Staying)>("""
            select going.id, staying.id from messages going join messages staying using (created)
            where going.chat_id = @from and staying.chat_id = @into
            """, new { from, into });
        foreach (var (going, staying) in pairs)
        {
            await transaction.Run("""
                with free as (
                    select min(created) + 1 as stamp from messages m
                    where chat_id in (@from, @into) and created >= (select created from messages where id = @going)
                        and not exists (select from messages where chat_id in (@from, @into) and created = m.created + 1))
                update messages set created = stamp, changed = greatest(changed, stamp) from free where id = @going;
                update import_sources set text = 0 where message_id = @staying
                """, new { from, into, going, staying });
        }
    }

    /// <summary>Exactly what was unread in either chat stays unread. Each run of read messages between those becomes a range.</summary>
    private static Task<int> SetReadMarks(Transaction transaction, Chat chat, List<(long Person, long Message)> unread) =>
        transaction.RunWithoutTimeout("""
            with marked as (
                select me.person_id, m.created, unread.id is not null as is_unread,
                    count(unread.id) over (partition by me.person_id order by m.created) as unread_so_far
                from members me join messages m using (chat_id)
                left join unnest(@people, @messages) unread (person_id, id) on (unread.person_id, unread.id) = (me.person_id, m.id)
                where chat_id = @Id),
            runs as (
                select person_id, int8range(min(created), max(created), '[]') as run from marked
                where not is_unread and unread_so_far > 0 group by person_id, unread_so_far)
            update members me set revision = revision + 1,
                read = coalesce((select min(created) - 1 from marked where person_id = me.person_id and is_unread), @Head),
                read_ranges = coalesce((select range_agg(run) from runs where person_id = me.person_id), '{}')
            where chat_id = @Id
            """, new
        {
            chat.Id,
            chat.Head,
            people = unread.Select(each => each.Person).ToArray(),
            messages = unread.Select(each => each.Message).ToArray(),
        });
}
