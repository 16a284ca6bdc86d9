using ChatWeb.Core.Import.Writing;

namespace ChatWeb.Tests.Slack;

public class ImportPlanTests : SiteTest
{
    private const int Count = 3000;

    [Theory]
    [InlineData("select 1")]
    [InlineData("analyze messages")]
    public async Task Linking_reads_a_few_rows_for_each_reply_whatever_the_statistics_say(string afterwards)
    {
        var unseen = await NewChat("Unknown to the statistics");
        await Fill(General, "null::bigint");
        await Get<Database>().Run("analyze messages");
        await Fill(unseen, "nullif(n - 1, 0)");
        await Get<Database>().Run(afterwards);
        long read = 0;

        await ChatClock.Change(Get<Database>(), unseen, async (transaction, clock) =>
        {
            read -= await RowsRead(transaction);
            await ReplyLinker.Link(transaction, clock);
            read += await RowsRead(transaction);
        });

        Assert.InRange(read, Count, 10 * Count);
        Assert.Equal(
            [Count - 1], await Get<Database>().List<long>("select count(*) from messages where thread_id is not null group by thread_id"));
    }

    private static Task<long> RowsRead(Transaction transaction) =>
        transaction.Find<long>("select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables where relname = 'messages'");

    private Task<int> Fill(ChatId chat, string parent) => Get<Database>().Run($"""
        insert into messages (chat_id, sender_id, created, changed, content, format, words, imported, awaited_parent)
        select @chat, @Id, n, n, 'a note', 'CommonMark', '', true, {parent} from generate_series(1, @Count) n
        """, new { chat, Ada.Id, Count });
}
