using ChatWeb.Core.Search;
using ChatWeb.Core.Text;

namespace ChatWeb.Tests.Messages;

public class SearchBudgetTests : SiteTest
{
    [Fact]
    public async Task A_search_that_runs_out_of_its_budget_says_so_and_goes_on_from_there()
    {
        await Fill(General, SearchRun.MaxChecked + 500, "東京と京都", from: 10);
        await Fill(General, 1, "東京都", from: 1);

        var page = await AsAda.Get("/search?q=東京都");
        var first = (await AsAda.Api("GET", "/search?q=東京都")).Json;

        Assert.Equal(["Keep searching"], page.Texts("mark, .empty:not(nav *), #found .button"));
        Assert.True(first.GetProperty("pagination").GetProperty("hasMore").GetBoolean());
        Assert.NotNull(first.GetProperty("stoppedAt").GetString());
        while (page.Attribute("#found .button", "href") is { } further)
            page = await AsAda.Get($"/search{further}");
        Assert.Equal(["東京都"], page.Texts("mark"));
    }

    [Fact]
    public async Task Whether_it_walks_or_asks_the_index_it_finds_each_match_once_and_in_order()
    {
        // One chat is busy, one is quiet and shares its stamps, and one is not Gaël's.
        var (quiet, foreign) = (await NewChat("Quiet"), await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Foreign", []));
        await Fill(General, 3000, "common", from: 1, step: 2);
        await Fill(General, 7, "common rare", from: 2, step: 800);
        await Fill(quiet, 60, "common rare", from: 1, step: 100);
        await Fill(foreign, 50, "common rare", from: 1, step: 100);

        (string, int, string)[] cases = [("common", 200, "common"), ("rare", 7, "rare"), ("from:ada", 200, ""), ("absent", 5, "absent")];
        foreach (var (input, limit, word) in cases)
        {
            var (query, ids, cursor) = (await Get<SearchParser>().Parse(Gael, input, TimeZoneInfo.Utc), new List<MessageId>(), "");
            while (cursor is not null && await Get<MessageSearch>().Search(Gael.Id, query, cursor, limit) is var found)
            {
                ids.AddRange(found.Messages.Select(message => message.Id));
                cursor = found.Next;
            }

            Assert.Equal(
                await Get<Database>().List<MessageId>(
                    "select id from messages where chat_id <> @foreign and strpos(content, @word) > 0 order by created desc, id desc",
                    new { foreign, word }),
                ids);
        }
    }

    [Fact]
    public async Task With_no_time_for_the_index_it_walks_and_with_none_at_all_it_still_takes_a_step()
    {
        await Fill(General, 1, "rare", from: 1);
        await Fill(General, 2500, "common", from: 2);
        var query = await Get<SearchParser>().Parse(Ada, "rare", TimeZoneInfo.Utc);
        async Task<(int, long?)> Run(bool isTimeUp)
        {
            var run = new SearchRun(Get<Database>(), new(Get<Database>(), Ada.Id, query), query, SearchCursor.Parse(null), 25);
            await run.Run(default, halfTime: new(canceled: true), fullTime: new(isTimeUp));
            return (run.Matches.Count, run.Reached?.Created);
        }

        Assert.Equal((1, null), await Run(isTimeUp: false));
        Assert.Equal((0, 1503), await Run(isTimeUp: true));
    }

    [Fact]
    public async Task A_search_ends_in_the_database_when_its_client_leaves()
    {
        Task<long> Searching() => Get<Database>().Find<long>("""
            select count(*) from pg_stat_activity
            where datname = current_database() and wait_event = 'relation' and query like '%horizon%'
            """);
        var noTimeout = AsAda.At((await StartNode($"--ConnectionStrings:Postgres={Postgres};Command Timeout=0")).Url);
        using var leave = new CancellationTokenSource();

        await Get<Database>().InTransaction(async holding =>
        {
            await holding.Run("lock table files");
            var asking = noTimeout.Send(HttpMethod.Get, "/search?q=word", null, cancel: leave.Token);
            await Wait.Until(async () => await Searching() == 1);
            await leave.CancelAsync();

            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => asking);
            await Wait.Until(async () => await Searching() == 0);
        });
    }

    private Task<int> Fill(ChatId chat, int count, string content, int from, int step = 1) => Get<Database>().Run("""
        insert into messages (chat_id, sender_id, created, changed, content, format, words)
        select @chat, @Id, @from + n * @step, @from + n * @step, @content, 'Chat', @words::tsvector from generate_series(0, @count - 1) n
        """, new { chat, Ada.Id, count, content, from, step, words = SearchTokenizer.Index(content) });
}
