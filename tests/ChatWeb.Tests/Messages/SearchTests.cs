using ChatWeb.Core.Search;

namespace ChatWeb.Tests.Messages;

public class SearchTests : SiteTest
{
    [Theory]
    [InlineData("我家在上海东边。", "上海", "上海")]
    [InlineData("うちの猫です", "猫", "猫")]
    [InlineData("Le CAFÉ est prêt", "cafe pret", "CAFÉ|prêt")]
    [InlineData("deployment at five", "DEPLOY", "deploy")]
    [InlineData("it's c++ & (more)", "c++ & (more", "c++|&|(more")]
    public async Task Search_finds_and_highlights(string content, string query, string marks)
    {
        await SendMessage(content);
        await SendMessage("上 is not next to 海, and a decoy");

        var page = await AsGael.Get($"/search?q={Uri.EscapeDataString(query)}");

        Assert.Equal([content], page.Texts(".results span[dir]"));
        Assert.Equal(marks, string.Join('|', page.Texts("mark")));
    }

    [Theory]
    [InlineData("192.168.1.1", "ping 192.168.1.1.", "192.168.1.1", "192.168.1.15 or 1.1.168.192")]
    [InlineData("2.0.1", "out as v2.0.1", "2.0.1", "12.0.1")]
    [InlineData("e-mail", "E-mails", "E-mail", "mail me e")]
    [InlineData("pool_si", "max_pool_size", "pool_si", "pool size_")]
    [InlineData("f#", "F# or C", "F#", "fine #1, elf#")]
    [InlineData("\"red fox\"", "a Red\n  fox.", "Red\n  fox", "red foxes, fox red")]
    [InlineData("“the end” near", "near the end", "near|the end", "near the bitter end")]
    [InlineData("\"open quo", "an open quote", "open quo", "quote open")]
    [InlineData("=>", "x => y", "=>", "x >= y =")]
    [InlineData("\\", "a\\b", "\\", "a/b")]
    [InlineData("don't", "don’t", "don’t", "don t'")]
    [InlineData("**", "2**8", "**", "**bold**")]
    [InlineData("foobar", "**foo**bar", "foobar", "foo bar")]
    [InlineData("東京都", "東京都内", "東京都", "東京と京都")]
    [InlineData("vimの設定", "Vim の設定", "Vim|の設定", "vim の 設定")]
    [InlineData("کتاب", "كتاب", "كتاب", "كاتب")]
    [InlineData("مدرسه ۱۲", "مدرسة ١٢", "مدرسة|١٢", "مدرسة ٢١")]
    [InlineData("میروم", "می\u200Cروم", "می\u200Cروم", "روم")]
    [InlineData("a.example/plan", "[this](https://a.example/plan)", "", "a.example and plan")]
    [InlineData(":tada:", "done :tada:", "", "tada: :")]
    public async Task A_term_matches_as_a_unit_in_what_a_message_shows(string query, string found, string marks, string skipped)
    {
        var message = await SendMessage(found);
        await SendMessage(skipped);

        var page = await AsGael.Get($"/search?q={Uri.EscapeDataString(query)}");

        Assert.EndsWith($"/{message.Id}", Assert.Single(page.Html.QuerySelectorAll(".results a")).GetAttribute("href"));
        Assert.Equal(marks, string.Join('|', page.Texts("mark")));
    }

    [Fact]
    public async Task A_match_is_found_behind_any_number_of_near_misses()
    {
        await SendMessage("red fox 1");
        await SendMessage("red fox 2");
        await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => SendMessage("fox red")));

        var query = await Get<SearchParser>().Parse(Gael, "\"red fox\"", TimeZoneInfo.Utc);
        var first = await Get<MessageSearch>().Search(Gael.Id, query, null, limit: 1);
        var second = await Get<MessageSearch>().Search(Gael.Id, query, first.Next, limit: 1);

        Assert.Equal(["red fox 2", "red fox 1"], first.Messages.Concat(second.Messages).Select(message => message.Content));
        Assert.Null(second.Next);
    }

    [Fact]
    public async Task A_mention_is_found_by_the_name_that_it_shows_now_and_by_the_username()
    {
        await Get<PersonRenamer>().Rename(Gael.Id, "Dan Young");
        await SendMessage("sent to @gael today");
        await Edit(await SendMessage("nobody"), "edited for @gael");
        Assert.Equal(["edited for @Dan Young", "sent to @Dan Young today"], await Found("Young"));
        Assert.Single(await Found("\"young today\""));

        await Get<PersonRenamer>().Rename(Gael.Id, "Dan Old");

        Assert.Equal((0, 2, 2), ((await Found("young")).Length, (await Found("old")).Length, (await Found("@gael")).Length));
    }

    [Fact]
    public async Task Punctuation_is_never_an_error()
    {
        foreach (var query in new[] { "'", "\\", "&|!", "a:*", "<->", "\"", "%_", "\0", "\uFFFE", "((", "" })
            (await AsAda.Get($"/search?q={Uri.EscapeDataString(query)}")).Is(200);
    }

    [Fact]
    public async Task Search_keeps_to_ones_own_chats_or_to_one_and_follows_edits()
    {
        var (other, notes) = (await NewChat("Other"), await Get<ChatCreator>().GetOrCreateDirect(Ada, []));
        await Edit(await SendMessage("haystack"), "needle here");
        await SendMessage("needle there", other);
        await SendMessage("needle in secret", notes);
        async Task<string[]> Results(string query) => (await AsGael.Get($"/search?{query}")).Texts(".results span[dir]");

        Assert.Equal(["needle there", "needle here"], await Results("q=needle"));
        Assert.Equal(["needle there"], await Results($"q=needle&chat={other}"));
        Assert.Empty(await Results($"q=needle&chat={notes}"));
        Assert.Empty(await Results("q=haystack"));
    }

    [Fact]
    public async Task Pages_of_results_hold_each_message_once()
    {
        await SendMany(60);
        var found = new List<string>();

        for (var next = "?q=m"; next is not null;)
        {
            var page = await AsAda.Get($"/search{next}");
            found.AddRange(page.Texts(".results span[dir]"));
            next = page.Attribute("a[href*=cursor]", "href");
        }

        Assert.Equal(Numbered(1, 60).Reverse(), found);
    }

    private async Task<string[]> Found(string query) =>
        (await AsGael.Get($"/search?q={Uri.EscapeDataString(query)}")).Texts(".results span[dir]");
}
