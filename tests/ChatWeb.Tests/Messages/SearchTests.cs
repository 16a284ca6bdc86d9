namespace ChatWeb.Tests.Messages;

public class SearchTests : SiteTest
{
    [Theory]
    [InlineData("我家在上海东边。", "上海", "上海")]
    [InlineData("うちの猫です", "猫", "猫")]
    [InlineData("Le CAFÉ est prêt", "cafe pret", "CAFÉ|prêt")]
    [InlineData("deployment at five", "DEPLOY", "deploy")]
    [InlineData("it's c++ & (more)", "c++ & !(more:*", "c|more")]
    public async Task Search_finds_and_highlights(string content, string query, string marks)
    {
        await Say(content);
        await Say("上 is not next to 海, and a decoy");

        var page = await AsGael.Get($"/search?q={Uri.EscapeDataString(query)}");

        Assert.Equal([content], page.Texts(".results span"));
        Assert.Equal(marks, string.Join('|', page.Texts("mark")));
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
        var (other, notes) = (await NewChat("Other"), await Get<Groups>().Direct(Ada, []));
        await Edit(await Say("haystack"), "needle here");
        await Say("needle there", other);
        await Say("needle in secret", notes);
        async Task<string[]> Found(string query) => (await AsGael.Get($"/search?{query}")).Texts(".results span");

        Assert.Equal(["needle there", "needle here"], await Found("q=needle"));
        Assert.Equal(["needle there"], await Found($"q=needle&chat={other}"));
        Assert.Empty(await Found($"q=needle&chat={notes}"));
        Assert.Empty(await Found("q=haystack"));
    }

    [Fact]
    public async Task Pages_of_results_hold_each_message_once()
    {
        await SayMany(60);
        var found = new List<string>();

        for (var next = "?q=m"; next is not null;)
        {
            var page = await AsAda.Get($"/search{next}");
            found.AddRange(page.Texts(".results span"));
            next = page.Attribute("a[href*=cursor]", "href");
        }

        Assert.Equal(Numbered(1, 60).Reverse(), found);
    }
}
