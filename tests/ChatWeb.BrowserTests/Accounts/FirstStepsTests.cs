namespace ChatWeb.BrowserTests.Accounts;

public class FirstStepsTests : BrowserTest
{
    [Fact]
    public async Task The_first_admin_is_led_to_invite_the_team_and_the_next_person_to_a_group()
    {
        var site = await StartEmptyInstallation();
        var kim = await NewTab(await NewBrowser(null, Phone), $"{site.Url}/welcome/{await site.Get<AccountLinks>().Setup()}");
        await CreateAccount(kim, "kim");
        await kim.Link("Invite your team").ClickAsync();
        await kim.Button("Create invite link").ClickAsync();
        await site.Get<ChatCreator>().CreateGroup(await site.Get<People>().Get("kim"), ChatKind.Open, "Lobby", []);

        var noor = await NewTab(await NewBrowser(null), await kim.Field("Invite link").InputValueAsync());
        await CreateAccount(noor, "noor");
        await Expect(noor[".home p"].Filter(new() { Visible = true })).ToMatchAriaSnapshotAsync("- paragraph: You are in none yet.");
        await Expect(noor.Link("Invite people")).ToHaveCountAsync(0);
        await noor.Link("Find a group").ClickAsync();
        await noor.Link("Lobby").ClickAsync();
        await noor.Button("Join").ClickAsync();

        await Expect(noor.Composer).ToBeVisibleAsync();
    }

    private static async Task CreateAccount(Tab tab, string username)
    {
        await tab.Field("Username").FillAsync(username);
        await tab.Field("Password").FillAsync(Node.Password);
        await tab.Button("Create account").ClickAsync();
    }
}
