using ChatWeb.Core.Data;

namespace ChatWeb.Core.Messages;

/// <summary>Empties deleted messages, and removes what belongs to them in every table. Their rows stay, so clients learn of it.</summary>
internal sealed class Tombstones(TableCatalog tables)
{
    /// <param name="ids">SQL for the ids of the messages. The caller has locked their chats.</param>
    public Task Leave(Transaction transaction, string ids, object values) => transaction.RunWithoutTimeout($"""
        select from messages where id in ({ids}) for no key update;
        {tables.Sql(table => table.OnMessageDeleted, ids)}
        update messages set content = '', words = '', deleted = true, edited = false where id in ({ids})
        """, values);
}
