namespace ChatWeb.Tests.Chats;

public class ListingTests : SiteTest
{
    [Fact]
    public async Task No_page_grows_with_twenty_thousand_people()
    {
        await Get<Database>().Run("""
            with added as (insert into people (username, name) select 'p' || n, 'Person ' || n from generate_series(1, 20000) n returning id)
            insert into members (chat_id, person_id, read) select @General, id, 0 from added where id % 2 = 0
            """, new { General });

        foreach (var path in new[] { $"/chats/{General}/details", "/chats/new", "/admin/people", $"/admin/groups/{General}" })
            Assert.InRange((await AsAda.Get(path)).Is(200, "1–25 of").Text.Length, 0, 120_000);
        Assert.Equal(["Person 19999"], (await AsAda.Get("/admin/people?q=19999")).Texts("#people-list li > span > bdi"));
    }

    [Theory]
    [InlineData("page=0", 3)]
    [InlineData("page=-5", 3)]
    [InlineData("page=2147483647", 3)]
    [InlineData("page=two", 3)]
    [InlineData("q=%25", 0)]
    [InlineData("q=+GAEL+", 1)]
    [InlineData("q=%00gael", 1)]
    public async Task An_odd_page_or_filter_gives_the_nearest_list(string query, int people) =>
        Assert.Equal(people, (await AsAda.Get($"/admin/people?{query}")).Is(200).Texts("#people-list li").Length);

    [Fact]
    public async Task A_filter_past_the_limit_is_refused() =>
        (await AsAda.Get($"/chats/browse?q={new string('x', 201)}")).Is(400, "at most 200 characters");
}
