namespace ChatWeb.BrowserTests;

public class SettingsTests() : BrowserTest($"--Mail:Url=smtp://127.0.0.1:{Child.FreePort()}")
{
    [Fact]
    public async Task A_new_address_stays_typed_after_a_wrong_password_and_a_mail_that_fails()
    {
        var gael = await Open(Gael, "/settings");
        await gael.Field("E-mail address").FillAsync("gael@team.example");

        foreach (var (password, refusal) in new[] { ("a guess", "password is wrong"), (Node.Password, "The mail was not sent") })
        {
            await gael.Field("Your password").FillAsync(password);
            await gael.Button("Send link").ClickAsync();
            await Expect(gael["#email .refused"]).ToContainTextAsync(refusal);
            await Expect(gael.Field("E-mail address")).ToHaveValueAsync("gael@team.example");
        }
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
