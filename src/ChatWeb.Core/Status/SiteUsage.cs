using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Status;

/// <param name="Id">Null for all direct chats, which are counted as one, so that admins do not learn who talks with whom.</param>
/// <param name="MessageBytes">Its share of the messages' table and indexes, by their number.</param>
internal sealed record ChatDiskUse(ChatId? Id, string Name, long Messages, long MessageBytes, long FileBytes);

internal sealed record PersonDiskUse(string Name, long FileBytes);

/// <summary>How many had ChatWeb on their screen, of all who can sign in.</summary>
internal sealed record ActivePeople(long Now, long Day, long Week, long Month, long All);

/// <summary>Who uses the site, and what takes its disk.</summary>
internal sealed class SiteUsage(Database database)
{
    private const int MaxChats = 10, MaxPeople = 5;

    public Task<long> FileBytes() => database.Find<long>("select coalesce(sum(size), 0)::bigint from files");

    public Task<List<ChatDiskUse>> LargestChats() => database.List<ChatDiskUse>("""
        with counted as (select chat_id, count(*) as messages from messages group by chat_id),
        summed as (select chat_id, sum(size) as bytes from files group by chat_id),
        message as (select pg_total_relation_size('messages') / sum(messages) as bytes from counted)
        select * from (
            select case when kind <> 'Direct' then id end as id, min(name) as name, sum(messages)::bigint as messages,
                sum(messages * message.bytes)::bigint as message_bytes, coalesce(sum(summed.bytes), 0)::bigint as file_bytes
            from counted join chats on id = chat_id left join summed using (chat_id) cross join message
            group by case when kind <> 'Direct' then id end) use
        order by message_bytes + file_bytes desc, id limit @MaxChats
        """, new { MaxChats });

    public Task<List<PersonDiskUse>> LargestUploaders() => database.List<PersonDiskUse>("""
        select p.name, sum(size)::bigint as file_bytes
        from files join messages m on m.id = message_id join people p on p.id = m.sender_id
        group by p.id order by file_bytes desc, p.id limit @MaxPeople
        """, new { MaxPeople });

    public async Task<ActivePeople> Active() => (await database.Find<ActivePeople>("""
        select count(*) filter (where away < make_interval(mins => @MinutesHere)) as now, count(*) filter (where away < '1 day') as day,
            count(*) filter (where away < '7 days') as week, count(*) filter (where away < '30 days') as month, count(*) as all
        from (
            select ((select clock_stamp()) - at) * interval '1 microsecond' as away
            from people left join last_seen on person_id = id where not (is_bot or is_deactivated or is_erased)) person
        """, new { Accounts.LastSeen.MinutesHere }))!;
}
