namespace ChatWeb.Tests.Faults;

public class LostConnectionTests : SiteTest
{
    private const string DiesAfterOneRow =
        "select n = 1 or pg_terminate_backend(pg_backend_pid()) and pg_sleep(5) is null from generate_series(1, 2) n";

    [Theory]
    [InlineData($"{DiesAfterOneRow}; select true")]
    [InlineData($"select true; {DiesAfterOneRow}")]
    public async Task A_connection_that_is_lost_among_the_rows_of_two_queries_is_tried_again(string dying)
    {
        var queries = new Queue<string>([dying, "select true; select false"]);

        var (first, second) = await Get<Database>()
            .InTransaction(transaction => transaction.ListBoth<bool, bool>(queries.Dequeue(), new { }));

        Assert.Equal([true, false], [.. first, .. second]);
        Assert.Empty(queries);
    }
}
