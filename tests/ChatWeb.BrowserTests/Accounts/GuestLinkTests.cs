namespace ChatWeb.BrowserTests.Accounts;

public class GuestLinkTests : BrowserTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_guest_sees_the_name_of_a_group_that_is_not_theirs_as_plain_text(bool hasScript)
    {
        var kim = await Node.AddPerson("kim", guest: true);
        await Get<Members>().Add(Ada, General, [kim]);
        await NewChat("Random");
        await SendMessage("see #random or #general");

        var guest = await Open(kim, options: new() { JavaScriptEnabled = hasScript });

        await Expect(guest[".text a:visible"]).ToHaveTextAsync(["#general"]);
        Assert.Equal("see #random or #general", (await guest[".text"].InnerTextAsync()).Trim());
    }
}
