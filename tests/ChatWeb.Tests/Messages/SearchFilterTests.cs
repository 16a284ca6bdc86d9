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
                ' ', (await AsAda.Get($"/search?{query}")).Is(200).Texts(".results a > span").Select(text => text.Split()[1]))));
        }

        (await AsAda.Get("/search?q=from:nobody before:soon")).Is(200, "Nobody has the username 'nobody'").Is(200, "'soon' is not a date");
        (await AsAda.Get("/search?from=nobody")).Is(404, "Nobody has the username");
        Assert.Equal(1, (await AsAda.Api("GET", "/search?q=has:file")).Json.GetProperty("messages").GetArrayLength());
    }

    [Fact]
    public async Task A_search_by_filters_alone_pages_through_several_chats()
    {
        var other = await NewChat("Other");
        foreach (var (index, text) in Numbered(1, 30).Index())
            await SendMessage(text, index % 3 == 0 ? other : General);

        var first = await AsGael.Get("/search?q=from:ada");
        var second = await AsGael.Get("/search" + first.Attribute("#found .button", "href"));

        Assert.Equal(Numbered(1, 30).Reverse(), [.. first.Texts(".results a > span"), .. second.Texts(".results a > span")]);
    }
}
