namespace ChatWeb.Tests.Messages;

public class SearchFilterTests : SiteTest
{
    [Fact]
    public async Task Filters_narrow_a_search_with_or_without_words_and_controls_do_the_same()
    {
        var (release, direct) = (await NewChat("Release 2.4"), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await SendMessage("plan hidden", await Get<ChatCreator>().CreateGroup(Mei, ChatKind.Private, "Board", []), Mei);
        await Node.StopClockAt(DateTimeOffset.Parse("2090-03-01T12:00Z"));
        await SendMessage("plan one");
        await Delete(await SendMessage("plan deleted"));
        await Node.StopClockAt(DateTimeOffset.Parse("2090-03-02T12:00Z"));
        await SendMessage("plan two", release, Gael);
        await Node.StopClockAt(DateTimeOffset.Parse("2090-03-03T12:00Z"));
        await AsGael.Upload(direct, [("a", [1]), ("b", [2])], "plan three");
        await SendMessage("see in:nowhere and \"from:ada\"", release);

        (string Query, string Found)[] cases =
        [
            ("q=plan from:gael", "three two"), ("q=FROM:@Ada plan", "one"), ("q=from:me in:general", "one"), ("q=from:mei", ""),
            ("q=plan in:%23release-2.4", "two"), ("q=plan in:\"Release 2.4\"", "two"), ("q=in:@gael", "three"),
            ("q=before:2090-03-02", "one"), ("q=plan after:2090-03-01 before:2090-03-03", "two"), ("q=has:file", "three"),
            ("q=one has:file", ""), ("q=in:nowhere", "in:nowhere"), ("q=\"from:ada\"", "in:nowhere"), ("q=plan in:board", ""),
            ("from=gael&has=file", "three"), ("q=plan&after=2090-03-02", "three"), ($"before=2090-03-03&chat={release}", "two"),
        ];
        foreach (var (query, found) in cases)
        {
            Assert.Equal((query, found), (query, string.Join(
                ' ', (await AsAda.Get($"/search?{query}")).Is(200).Texts(".results a > span[dir]").Select(text => text.Split()[1]))));
        }

        (await AsAda.Get("/search?q=from:nobody before:soon")).Says("Nobody has the username 'nobody'").Says("'soon' is not a date");
        (await AsAda.Get("/search?from=nobody")).Is(404, "Nobody has the username");
        Assert.Equal(1, (await AsAda.Api("GET", "/search?q=has:file")).Json.GetProperty("messages").GetArrayLength());
    }

    [Fact]
    public async Task Filters_are_understood_as_people_type_them()
    {
        var (fair, twin) = (await NewChat("Spring Fair"), await NewChat("Spring Fair"));
        await Get<Members>().Join(Mei, General);
        await Node.StopClockAt(DateTimeOffset.Parse("2090-12-23T12:00Z"));
        var root = await SendMessage("one stall paid in full", fair);
        await SendMessage("two stall in full paid, cancelled", twin, Gael);
        await Node.StopClockAt(DateTimeOffset.Parse("2090-12-24T12:00Z"));
        await Reply(root, "three stall `https://code.example` -rf");
        await SendMessage("four stall www.fair.example", from: Mei);

        (string Query, string Found)[] cases =
        [
            ("in:“Spring Fair”", "three two one"), ("« paid in full »", "one"), ("「paid in full」", "one"), ("„paid in full“", "one"),
            ("from:Me", "three one"), ("from: gael", "two"), ("from：＠ｍｅｉ", "four"), ("from:gael from:mei", "four two"),
            ("paid -cancelled", "one"), ("stall -\"paid in\" -rf", "four two"), ("-rf", "three"), ("on:2090-12-24", "four three"),
            ("is:thread", "three one"), ("stall IS:Thread from:ada", "three one"), ("has:link", "four"),
            ("in:general in:spring-fair -paid", "four three"), ("after:2090-01-01 after:2090-12-23", "four three"),
        ];
        foreach (var (query, found) in cases)
        {
            var page = (await AsAda.Get($"/search?q={Uri.EscapeDataString(query)}")).Is(200);
            Assert.Equal((query, found), (query, string.Join(' ', page.Texts(".results a > span[dir]").Select(text => text.Split()[0]))));
        }
    }

    [Theory]
    [InlineData("to:ada", "There is no filter to:.")]
    [InlineData("plan -from:ada", "There is no filter -from:.")]
    [InlineData("has:pin", "has: takes only file or link.")]
    [InlineData("is:saved", "is: takes only thread.")]
    [InlineData("on:2026-01-01 on:2026-01-02", "on: takes one day")]
    [InlineData("-draft", "A minus leaves a word out")]
    public async Task A_filter_that_is_not_understood_says_so(string query, string hint) =>
        (await AsAda.Get($"/search?q={Uri.EscapeDataString(query)}")).Says(hint);

    [Fact]
    public async Task A_url_or_a_time_is_no_filter() =>
        Assert.Empty((await AsAda.Get("/search?q=https://a.example std::map 10:30")).Texts("#found .hint"));

    [Fact]
    public async Task A_search_by_filters_alone_pages_through_several_chats()
    {
        var other = await NewChat("Other");
        foreach (var (index, text) in Numbered(1, 30).Index())
            await SendMessage(text, index % 3 == 0 ? other : General);

        var first = await AsGael.Get("/search?q=from:ada");
        var second = await AsGael.Get("/search" + first.Attribute("#found .button", "href"));

        Assert.Equal(Numbered(1, 30).Reverse(), [.. first.Texts(".results a > span[dir]"), .. second.Texts(".results span[dir]")]);
    }
}
