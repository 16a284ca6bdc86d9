using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>
/// Updates the search index for the messages in the table unindexed. Each batch commits separately, so interrupted work resumes on any
/// node.
/// </summary>
internal sealed class SearchIndexer(Database database)
{
    private const int BatchSize = 500;

    /// <param name="progress">Receives the number done and the total.</param>
    public async Task CatchUp(Action<long, long>? progress = null)
    {
        var (done, total) = (0L, await database.Find<long>("select count(*) from unindexed"));
        while (total > 0 && await database.InTransaction(RenewBatch) is > 0 and var count)
            progress?.Invoke(done += count, Math.Max(done, total));
    }

    public static Task Store(Transaction transaction, MessageId message, SearchableText searchable) =>
        transaction.Run("update messages set words = @words::tsvector where id = @message", new { message, words = searchable.Index() });

    // The messages are locked before they are read, so that no edit can come in between.
    private static async Task<int> RenewBatch(Transaction transaction)
    {
        await transaction.DisableTimeouts();
        var ids = (await transaction.List<MessageId>("""
            delete from unindexed where message_id = any(array(
                select message_id from unindexed order by message_id desc limit @BatchSize for update))
            returning message_id
            """, new { BatchSize })).Numbers();
        await transaction.Run("select from messages where id = any(@ids) order by id for no key update", new { ids });
        var messages = await transaction.List<StoredText>(StoredText.Select, new { ids });
        var words = messages.Select(each => each.Searchable.Index()).ToArray();
        await transaction.Run("""
            update messages m set words = n.words::tsvector from unnest(@ids, @words) n (id, words)
            where m.id = any(@ids) and m.id = n.id and m.words <> n.words::tsvector
            """, new { ids = messages.Select(each => each.Id).Numbers(), words });
        return ids.Length;
    }
}
