namespace ChatWeb.BrowserTests.Accounts;

public class LostRightsTests : BrowserTest
{
    [Fact]
    public async Task A_new_password_takes_the_tokens_off_the_page_and_a_new_token_brings_its_box_back()
    {
        var gael = await Open(Gael, "/settings");
        await gael.Field("Current password").FillAsync(Node.Password);
        await gael["[name=password]"].FillAsync("a new password");

        await gael.Button("Change password").ClickAsync();
        await Expect(gael["#token-list li"]).ToHaveCountAsync(0);
        await Expect(gael["[name=keepTokens]"]).ToBeHiddenAsync();

        await gael.Field("Token name").FillAsync("Script");
        await gael.Button("Create token").ClickAsync();
        await Expect(gael["[name=keepTokens]"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Only_the_guest_role_asks_about_a_group_that_would_lose_its_manager()
    {
        await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Board", [], hasManagers: true);
        var ada = await Open(Ada, $"/admin/people/{Gael.Id}");

        await ada["[value=Admin]"].CheckAsync();
        await ada.Button("Change role").ClickAsync();
        await Expect(ada["#role .notice"]).ToHaveTextAsync("Role changed.");

        await ada["[value=Guest]"].CheckAsync();
        await ada.Button("Change role").ClickAsync();
        await Expect(ada[".confirm:popover-open"]).ToContainTextAsync("These groups will have no manager: Board.");
    }
}
