namespace ChatWeb.BrowserTests.Accounts;

public class SettingsTests() : BrowserTest($"--Mail:Url=smtp://127.0.0.1:{ChildProcess.FreePort()}")
{
    [Fact]
    public async Task A_new_address_stays_typed_after_a_mail_that_fails_and_a_sign_in_that_is_no_longer_recent()
    {
        var gael = await Open(Gael, "/settings");
        await gael.Field("E-mail address").FillAsync("gael@team.example");

        foreach (var refusal in new[] { "The mail was not sent", "recent sign-in" })
        {
            await gael.Button("Send link").ClickAsync();
            await Expect(gael["#email .refused"]).ToContainTextAsync(refusal);
            await Expect(gael.Field("E-mail address")).ToHaveValueAsync("gael@team.example");
            await Node.AgeSignIns();
        }

        await gael.Link("Confirm that it is you").ClickAsync();
        await gael.Field("Password").FillAsync(Node.Password);
        await gael.Button("Sign in").ClickAsync();
        await Expect(gael.Button("Send link")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_pause_keeps_the_quiet_hours_that_are_being_typed()
    {
        var gael = await Open(Gael, "/settings/notifications");
        await gael.Field("From").FillAsync("22:00");

        await gael.Button("Pause").ClickAsync();

        await Expect(gael.Button("Resume now")).ToBeFocusedAsync();
        await Expect(gael.Field("From")).ToHaveValueAsync("22:00");
    }
}
