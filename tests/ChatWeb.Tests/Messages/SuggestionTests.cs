namespace ChatWeb.Tests.Messages;

public class SuggestionTests : SiteTest
{
    [Theory]
    [InlineData("dan", "dan dana bo dani")]
    [InlineData("DA", "dana dan bo dani")]
    [InlineData("dani", "dani bo")]
    [InlineData("soren", "bo")]
    [InlineData("j.2", "j.20")]
    [InlineData("太郎", "j.20")]
    public async Task An_exact_username_comes_first_and_the_asker_last(string input, string usernames)
    {
        Person[] people =
        [
            await Node.AddPerson("dani", "Aaron"), await Node.AddPerson("dan", "Dan Young"), await Node.AddPerson("dana", "Alice Dana"),
            await Node.AddPerson("bo", "Al Søren-Daniels"), await Node.AddPerson("j.20", "山田太郎"),
        ];
        await Get<Members>().Add(Ada, General, people);

        var list = await (await Node.ClientOf(people[0])).Get($"/chats/{General}/suggestions?q={input}");

        Assert.Equal(usernames.Split(' '), list.Texts("small").Select(username => username[1..]));
    }

    [Fact]
    public async Task A_package_mentions_nobody_and_a_name_in_italics_does()
    {
        await SendMessage("npm i @gael/pkg");
        await SendMessage("_hi @gael_");

        Assert.Equal(["hi @Gaël"], (await AsGael.Get("/mentions")).Texts(".results span[dir]"));
    }
}
