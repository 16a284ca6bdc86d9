namespace ChatWeb.Tests.Localization;

public class RightToLeftTextTests : SiteTest
{
    [Theory]
    [InlineData("API الجديد لا يعمل على Chrome منذ أمس.", "rtl")]
    [InlineData("الجديد لا يعمل على Chrome", "auto")]
    [InlineData("Chrome says مرحبا to me", "auto")]
    public async Task A_paragraph_and_its_search_result_go_the_way_of_most_of_its_words(string text, string direction)
    {
        await SendMessage(text);

        Assert.Equal(direction, (await AsAda.Get($"/chats/{General}")).Attribute("article .text p", "dir"));
        Assert.Equal(direction, (await AsAda.Get("/search?q=chrome")).Attribute(".results span:has(> mark)", "dir"));
    }

    [Theory]
    [InlineData("أنا و@gael")]
    [InlineData("لـ@gael")]
    [InlineData("ו@gael")]
    public async Task A_mention_may_be_joined_to_the_word_before_it(string text) =>
        Assert.Equal([Gael.Id], (await SendMessage(text)).Mentions.Select(person => person.Id));

    [Fact]
    public async Task Search_finds_an_Arabic_word_after_its_article_but_not_inside_another()
    {
        foreach (var text in new[] { "إصدار", "الإصدار الجديد", "بالإصدارات", "مالإصدار", "الصدر" })
            await SendMessage(text);

        Assert.Equal(3, (await AsAda.Get("/search?q=إصدار")).Texts(".results li mark").Length);
    }
}
