using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>Removes messages or their files from a locked chat, with all that shows them elsewhere, and tells its readers.</summary>
internal sealed class MessageRemover(TableCatalog tables, Tombstones tombstones, QuotingMessages quoting)
{
    /// <summary>SQL for the replies in the thread of <c>m</c>. One that only quotes it does not keep a thread alive.</summary>
    public const string ThreadRepliesSql = "select from messages where thread_id = m.id and placement <> 'Chat'";

    private const string Given = "select unnest(@ids)";

    // A first message stays as a tombstone while it has replies, and goes with the last of them.
    private const string RemovableSql = $"""
        select id from messages m
        where id = any(@ids || array(
                select root.id from messages reply cross join lateral (select * from messages where id = reply.thread_id offset 0) root
                where reply.id = any(@ids) and root.deleted and root.created < @rootsBefore))
            and not exists ({ThreadRepliesSql} and id <> all(@ids) offset 0)
        """;

    private static readonly string BareSharersSql = $"""
        select m.chat_id, m.id from messages m join chats c on c.id = m.chat_id
        where m.id = any(@sharers) and {Cutoffs.IsOnlyFilesSql} and not exists (select from files where message_id = m.id)
            and not {Holds.CoversSql("c")} and m.sender_id <> all({Holds.PeopleSql})
        """;

    /// <summary>Tells readers that messages up to a stamp have gone or changed.</summary>
    public static async Task Announce(Transaction transaction, ChatClock clock, Stamp through) => await clock.MarkExpired(
        transaction, through, pages: await transaction.Find<Stamp?>($"""
            select created from {MessageFilter.ForPage(thread: null).Rows} s where chat_id = @Id and created > @through
            order by created offset {Timeline.PageSize} limit 1
            """, new { clock.Chat.Id, through }));

    /// <param name="ids">The messages to remove.</param>
    /// <param name="losingFiles">Those that lose only their files.</param>
    /// <param name="rootsBefore">The chat's cutoff for messages.</param>
    /// <returns>Messages in any chat that did nothing but share one of these. They are tombstones now, for the caller to remove.</returns>
    public async Task<List<(long Chat, long Id)>> Remove(
        Transaction transaction, ChatClock clock, long[] ids, long[] losingFiles, Stamp rootsBefore)
    {
        long[] touched = [.. ids, .. losingFiles];
        if (await transaction.List<Stamp>(
            "select created from messages where id = any(@touched) order by created for update", new { touched }) is not [.., var through])
        {
            return [];
        }
        await quoting.Restamp(transaction, clock, Given, new { ids = touched });
        var bareSharers = await RemoveShares(transaction, ids);
        if (losingFiles is not [])
            await RemoveFiles(transaction, losingFiles);

        var removable = await transaction.List<long>(RemovableSql, new { ids, rootsBefore });
        await RemoveQuotes(transaction, clock, ids, [.. removable], through);
        if (ids.Except(removable).Concat(bareSharers.Select(each => each.Id)).ToArray() is [_, ..] emptied)
            await tombstones.Leave(transaction, Given, new { ids = emptied });
        await transaction.Run(
            $"{tables.Sql(table => table.OnMessageExpired, Given)} delete from messages where id = any(@ids)",
            new { ids = removable.ToArray() });
        await Announce(transaction, clock, through);
        return bareSharers;
    }

    private static async Task RemoveQuotes(Transaction transaction, ChatClock clock, long[] ids, long[] removable, Stamp through)
    {
        var replies = await transaction.List<MessageId>($"""
            select id from messages m
            where (reply_to = any(@ids) and {Message.ShowsQuoteSql("m")} or thread_id = any(@removable)) and created > @through
            order by created;
            update messages set reply_to = null where reply_to = any(@ids) and placement = 'Chat' and id <> all(@removable)
            """, new { ids, removable, through });
        if (replies is not [])
            await clock.Restamp(transaction, replies, ChangeScope.RemovedText);
    }

    private static async Task<List<(long Chat, long Id)>> RemoveShares(Transaction transaction, long[] ids) =>
        (await transaction.List<long>("delete from shares where source_id = any(@ids) returning message_id", new { ids }))
            .Except(ids).ToArray() is [_, ..] sharers
            ? await transaction.List<(long, long)>(BareSharersSql, new { sharers })
            : [];

    // The search index holds their names.
    private static Task<int> RemoveFiles(Transaction transaction, long[] ids) => transaction.Run($"""
        {FilesPart.Definition.Table.OnMessageExpired!.Sql("files", Given)};
        insert into unindexed {Given} on conflict do nothing
        """, new { ids });
}
