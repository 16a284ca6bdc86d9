using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Erasure;

/// <summary>Takes a direct chat off someone's list once it has no messages, and everyone else in it was erased.</summary>
internal sealed class EmptyDirectChats(Database database)
{
    private const string Sql = """
        select chat_id, min(person_id) filter (where not is_erased) from members join people p on p.id = person_id
        where chat_id in (
            select c.id from people gone join members on person_id = gone.id join chats c on c.id = chat_id
            where gone.is_erased and kind = 'Direct' and c.id = coalesce(@only, c.id)
                and not exists (select from messages where chat_id = c.id and not deleted offset 0))
        group by chat_id having count(*) filter (where not is_erased) = 1
        """;

    public async Task Close()
    {
        foreach (var (chat, _) in await database.List<(long, long)>(Sql, new { only = (long?)null }))
        {
            // They may have written in it meanwhile.
            await ChatClock.Change(database, new(chat), async (transaction, clock) =>
            {
                if (await transaction.List<(long, long)>(Sql, new { only = (long?)chat }) is [var (_, person)])
                    await Members.Delete(transaction, clock, new PersonId(person), by: new(person));
            });
        }
    }
}
