namespace ChatWeb.BrowserTests.Accounts;

public class DoubleClickTests : BrowserTest
{
    [Fact]
    public async Task A_second_click_on_Create_account_signs_in_though_the_first_answer_was_dropped()
    {
        var kim = await NewTab(await NewBrowser(null), $"/welcome/{await Get<AccountLinks>().Invite(Ada)}");
        await kim.Field("Username").FillAsync("kim");
        await kim.Field("Password").FillAsync(Node.Password);

        // Playwright would wait for the first click's page before it clicked again.
        using var held = Network.InjectOnce(FaultKind.HoldResponse, "POST /welcome");
        await kim.Page.EvaluateAsync("""
            () => { const button = document.querySelector("button"); setTimeout(() => button.click(), 1000); button.click(); }
            """);

        await Expect(kim["#me"]).ToContainTextAsync("kim");
        Assert.Equal(2, Network.Count("POST /welcome"));
    }

    [Fact]
    public async Task Reloading_the_page_of_recovery_codes_shows_the_same_ones()
    {
        var gael = await NewTab(await NewBrowser(Gael), "/settings/security/codes");
        await gael.Field("Code from the app").FillAsync(await Authenticator.Code(await gael["[name=key]"].InputValueAsync(), 0));
        await gael.Button("Turn on").ClickAsync();
        var codes = await gael["textarea"].InputValueAsync();

        await gael.Page.ReloadAsync();

        await Expect(gael["textarea"]).ToHaveValueAsync(codes);
    }

    [Fact]
    public async Task The_second_half_of_a_double_click_does_not_undo_the_first()
    {
        var root = await SendMessage("root", from: Gael);
        var ada = await Open(Ada, $"/chats/{General}/threads/{root.Id}");
        await ada.Button("Follow").ClickAsync();
        await ada.Button("Unfollow").HoverAsync();

        await ada.Page.Mouse.DownAsync(new() { ClickCount = 2 });
        await ada.Page.Mouse.UpAsync(new() { ClickCount = 2 });

        await ada.SayInThread("later");
        await Expect(ada.Replies).ToHaveTextAsync(["root", "later"]);
        Assert.Equal(1, Network.Count("POST .*/follow"));
    }
}
