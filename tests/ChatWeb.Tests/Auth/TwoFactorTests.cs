using System.Text.RegularExpressions;
using ChatWeb.Core.Auth;

namespace ChatWeb.Tests.Auth;

public class TwoFactorTests : SiteTest
{
    [Fact]
    public async Task With_codes_on_a_password_leads_to_a_second_step_on_any_node_and_a_code_works_once()
    {
        var app = await Authenticator.SetUp(AsGael);
        var (browser, code) = (await Halfway("?next=%2Fmentions"), await app.Next());
        (await browser.Get("/")).Is(302);

        var response = await browser.Post($"{(await StartNode()).Url}/sign-in/code?next=%2Fmentions", ("code", code.Insert(3, " ")));

        Assert.Equal("/mentions", response.Is(303).Header("Location"));
        (await browser.Get("/")).Is(200);
        (await Enter(await Halfway(), code)).Is(401, "has been used");
        (await Enter(browser, app.RecoveryCodes[0])).Is(400, "Start again");
    }

    [Fact]
    public async Task Of_those_who_race_with_one_code_only_one_gets_in()
    {
        var app = await Authenticator.SetUp(AsGael);
        foreach (var code in new[] { await app.Next(), app.RecoveryCodes[0].ToUpperInvariant() })
        {
            Client[] browsers = [await Halfway(), await Halfway()];

            Assert.Equal([303, 401],
                (await Task.WhenAll(browsers.Select(browser => Enter(browser, code)))).Select(response => response.Status).Order());
        }

        (await AsGael.Get("/settings/security")).Is(200, "9 recovery codes left");
        await AsGael.Post("/settings/security?handler=recovery");
        (await Enter(await Halfway(), app.RecoveryCodes[1])).Is(401, "That recovery code is wrong");
        (await Enter(await Halfway(), "12345")).Is(401, "Enter the 6 digits");
    }

    [Fact]
    public async Task Guesses_are_limited_for_the_person_however_often_they_start_again()
    {
        var (app, browser) = (await Authenticator.SetUp(AsGael), await Halfway());
        var wrong = await Authenticator.Code(app.Key, -3600);
        for (var guess = 1; guess <= TotpCodes.MaxAttemptsPerDay; guess++)
        {
            (await Enter(browser, wrong)).Is(401);
            if (guess % TotpCodes.MaxAttemptsPerFiveMinutes != 0)
                continue;
            (await Enter(guess == TotpCodes.MaxAttemptsPerFiveMinutes ? await Halfway() : browser, await app.Next()))
                .Is(429, "Try again in 5 minutes");
            await Get<Database>().Run("update sign_in_attempts set expires_at = expires_at - interval '5 minutes'");
        }

        (await Enter(browser, await app.Next())).Is(429, "in one day");
        (await Enter(browser, app.RecoveryCodes[0])).Is(303);
    }

    [Fact]
    public async Task A_password_link_changes_nothing_until_the_code_is_given()
    {
        var (app, browser, link) =
            (await Authenticator.SetUp(AsGael), new Client(Node.Url), $"/welcome/{await Get<AccountLinks>().Reset(Ada, Gael)}");

        (await AsMei.Post(link, ("password", "a stolen password"))).Is(303);
        var step = (await browser.Post(link, ("password", "a stolen password"))).Header("Location");

        (await browser.Get("/")).Is(302);
        var waiting = await Halfway();
        Assert.Equal(link, (await browser.Post(step, ("code", await app.Next()))).Header("Location"));
        (await browser.Post(link, ("password", "a new password"))).Is(303);
        (await browser.Get("/")).Is(200);
        (await AsGael.Get("/")).Is(302);
        (await Enter(waiting, app.RecoveryCodes[0])).Is(400, "Start again");
    }

    [Fact]
    public async Task A_wrong_code_at_set_up_keeps_the_key_and_turns_nothing_on()
    {
        var key = (await AsGael.Get("/settings/security/codes")).Attribute("[name=key]", "value");

        var refused = await AsGael.Post("/settings/security/codes", ("key", key), ("code", await Authenticator.Code(key, -3600)));

        Assert.Equal(key, refused.Is(400, "That code is wrong").Attribute("[name=key]", "value"));
        Assert.False((await Get<People>().Get("gael")).HasTwoFactor);
    }

    [Fact]
    public async Task Required_two_factor_authentication_holds_every_browser_until_it_is_set_up_but_no_token()
    {
        (await AsAda.Post("/admin/site?handler=require", ("on", true))).Is(409, "for yourself first");
        await Authenticator.SetUp(AsAda);
        var gael = AsGael.At((await StartNode()).Url);
        using var stream = await gael.Listen($"?chat={General}");
        await stream.Until("ready");

        (await AsAda.Post("/admin/site?handler=require", ("on", true))).Is(303);

        await stream.Rest();
        var signIn = (await gael.Get($"/chats/{General}")).Is(302).Header("Location");
        Assert.Equal($"/second-factor?next=%2Fchats%2F{General}", (await gael.Get(signIn)).Header("Location"));
        (await gael.Post("/settings?handler=token", ("label", "A way round"))).Is(401, "requires two-factor authentication");
        (await gael.Api("GET", "/chats")).Is(200);
        await Authenticator.SetUp(gael);
        (await gael.Get($"/chats/{General}")).Is(200);
        (await gael.Post("/settings/security?handler=codesOff")).Is(409, "your last");
    }

    [Fact]
    public async Task An_admin_resets_two_factor_authentication_which_signs_its_person_out()
    {
        await Authenticator.SetUp(AsGael);

        (await AsAda.Post($"/admin/people/{Gael.Id}?handler=reset")).Is(303);

        (await AsGael.Get("/")).Is(302);
        Assert.Equal(
            "/", (await new Client(Node.Url).Post("/sign-in", ("username", "gael"), ("password", Node.Password))).Header("Location"));
    }

    [Fact]
    [Trait("Category", "Extras")]
    public async Task A_scanner_reads_the_key_from_the_QR_code()
    {
        await Get<SiteSettings>().Rename(Ada, "R&D: Café");
        var page = await AsGael.Get("/settings/security/codes");
        var size = int.Parse(page.Attribute(".qr", "viewBox").Split(' ')[^1]);
        var dark = Regex.Matches(page.Attribute(".qr path", "d"), @"M(\d+ \d+)").Select(square => square.Groups[1].Value).ToHashSet();
        var pixels = Enumerable.Range(0, size * size * 16)
            .Select(at => dark.Contains($"{at % (size * 4) / 4} {at / (size * 4) / 4}") ? 1 : 0);
        await File.WriteAllTextAsync(Folder["code.pbm"], $"P1 {size * 4} {size * 4}\n{string.Join('\n', pixels)}\n");

        var scanned = await new ChildProcess(ChildProcess.Installed("zbarimg"), ["--raw", "--quiet", "--nodbus", Folder["code.pbm"]])
            .Success();

        Assert.Equal($"otpauth://totp/R%26D%20%20Caf%C3%A9:gael?secret={page.Attribute("[name=key]", "value")}&issuer=R%26D%20%20Caf%C3%A9",
            scanned);
    }

    private static Task<TestResponse> Enter(Client browser, string code) => browser.Post("/sign-in/code", ("code", code));

    private async Task<Client> Halfway(string query = "")
    {
        var browser = new Client(Node.Url);
        Assert.Equal($"/sign-in/code{query}",
            (await browser.Post($"/sign-in{query}", ("username", "gael"), ("password", Node.Password))).Header("Location"));
        return browser;
    }
}
