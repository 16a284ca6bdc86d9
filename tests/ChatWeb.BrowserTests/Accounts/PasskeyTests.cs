namespace ChatWeb.BrowserTests.Accounts;

/// <summary>Chromium's virtual authenticator, on localhost, since a passkey needs a host's name.</summary>
public class PasskeyTests() : BrowserTest("--PathBase=/chat")
{
    private string Site => $"http://localhost:{Network.Port}/chat";

    [Fact]
    public async Task A_passkey_signs_in_with_no_username_on_another_node_until_it_is_removed()
    {
        var gael = await WithPasskey();
        var elsewhere = (await StartNode()).Url.Replace("127.0.0.1", "localhost");
        await gael.LoseCookies();

        await gael.Page.GotoAsync($"{elsewhere}/mentions");
        var answer = await gael.Page.RunAndWaitForRequestAsync(
            () => gael.Button("Use a passkey").ClickAsync(), request => request.IsNavigationRequest);

        await Expect(gael.Heading).ToHaveTextAsync("Mentions");
        var replay = new StringContent(answer.PostData, null, "application/x-www-form-urlencoded");
        (await new Client(elsewhere)
            .Send(HttpMethod.Post, "/sign-in/passkey", replay, [("Origin", new Uri(elsewhere).GetLeftPart(UriPartial.Authority))]))
            .Is(400, "done already");

        await gael.Page.GotoAsync($"{Site}/settings/security/passkey");
        await gael.Button("Create passkey").ClickAsync();
        await Expect(gael["[role=alert]"]).ToContainTextAsync("has a passkey for your account already");
        await gael.Link("Cancel").ClickAsync();
        await gael.Confirm("Remove Laptop", "Remove");
        await Expect(gael[".saved"]).ToContainTextAsync("Removed");
        await gael.LoseCookies();
        await gael.Page.GotoAsync($"{Site}/sign-in");
        await gael.Button("Use a passkey").ClickAsync();
        await Expect(gael["[role=alert]"].First).ToContainTextAsync("Sign in another way, and add a new one");
    }

    [Fact]
    public async Task Where_two_factor_authentication_is_required_a_password_must_be_followed_by_the_passkey()
    {
        var gael = await WithPasskey();
        await Get<SiteSettings>().RequireTwoFactor(await Get<People>().Get("gael"), on: true);
        await gael.LoseCookies();

        await gael.Page.GotoAsync($"{Site}/mentions");
        await gael.SignIn("gael");
        await Expect(gael["h1"]).ToHaveTextAsync("One more step");
        await gael.Button("Use a passkey").ClickAsync();

        await Expect(gael.Heading).ToHaveTextAsync("Mentions");
    }

    [Fact]
    public async Task A_password_link_does_not_get_around_a_passkey()
    {
        var gael = await WithPasskey();
        await gael.LoseCookies();

        await gael.Page.GotoAsync($"{Site}/welcome/{await Get<AccountLinks>().Reset(Ada, Gael)}");
        await gael.Button("Continue").ClickAsync();
        await gael.Button("Use a passkey").ClickAsync();
        await gael.Field("Password").FillAsync("a new password");
        await gael.Button("Set password").ClickAsync();

        await Expect(gael.ChatTitles).ToHaveTextAsync(["General"]);
    }

    [Fact]
    public async Task A_credential_that_cannot_be_made_into_JSON_works_and_only_a_failed_request_is_blamed_on_the_network()
    {
        var gael = await WithPasskey(
            "if (isSecureContext) PublicKeyCredential.prototype.toJSON = () => { throw new TypeError('Illegal invocation'); }");
        await gael.LoseCookies();
        await gael.Page.GotoAsync($"{Site}/sign-in");

        using (Network.Inject(FaultKind.LoseResponse, "handler=start"))
        {
            await gael.Button("Use a passkey").ClickAsync();
            await Expect(gael["[role=alert]"]).ToContainTextAsync("cannot be reached");
        }
        await gael.Page.EvaluateAsync("() => { navigator.credentials.get = () => Promise.reject(new TypeError('The vault is locked')); }");
        await gael.Button("Use a passkey").ClickAsync();
        await Expect(gael["[role=alert]"]).ToHaveTextAsync("The vault is locked");
        await gael.Page.ReloadAsync();
        await gael.Button("Use a passkey").ClickAsync();

        await Expect(gael.ChatTitles).ToHaveTextAsync(["General"]);
    }

    /// <param name="script">Runs before each page, as a password manager's does.</param>
    private async Task<Tab> WithPasskey(string script = ";")
    {
        var browser = await NewBrowser(null);
        await browser.AddInitScriptAsync(script);
        var tab = await NewTab(browser, $"{Site}/settings/security");
        var devTools = await tab.Browser.NewCDPSessionAsync(tab.Page);
        await devTools.SendAsync("WebAuthn.enable");
        await devTools.SendAsync("WebAuthn.addVirtualAuthenticator", new()
        {
            ["options"] = new
            {
                protocol = "ctap2",
                transport = "internal",
                hasResidentKey = true,
                hasUserVerification = true,
                isUserVerified = true
            },
        });
        await tab.SignIn("gael");
        await tab.Link("Add a passkey").ClickAsync();
        await tab.Field("Name").FillAsync("Laptop");
        await tab.Button("Create passkey").EvaluateAsync("button => { button.click(); button.click(); }");
        await Expect(tab["#passkeys li"]).ToContainTextAsync("Laptop");
        return tab;
    }
}
