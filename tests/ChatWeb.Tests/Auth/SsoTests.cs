using ChatWeb.Core.Auth;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Auth;

public class SsoTests : SiteTest
{
    private static readonly object Kim =
        new { sub = "1", name = "Kim Lee", preferred_username = "kim@corp", email = "kim@team.example", email_verified = true };

    private IdentityProvider provider;

    public override async ValueTask InitializeAsync()
    {
        provider = await IdentityProvider.Start();
        ExtraSettings.AddRange(provider.Settings);
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await provider.DisposeAsync();
        await base.DisposeAsync();
    }

    [Fact]
    public async Task Under_a_prefix_it_starts_on_one_node_ends_on_another_and_returns_to_the_page_asked_for()
    {
        var (one, other) = (await StartNode("--PathBase=/chat"), await StartNode("--PathBase=/chat"));
        await Get<GroupAssignments>().SetForNewcomers(Ada, General, on: true);
        var browser = new Client(one.Url);
        var signIn = await browser.Get((await browser.Get($"/chats/{General}?around=5")).Is(302).Header("Location")["/chat".Length..]);
        var callback = await provider.Current(browser, Kim, signIn.Attribute("a[href*='/sso']", "href")["/chat".Length..]);

        var response = await browser.Get(callback.Replace(one.Url, other.Url));

        Assert.Equal($"/chat/chats/{General}?around=5", response.Is(303).Header("Location"));
        (await browser.Get($"/chats/{General}")).Is(200, "Kim Lee");
        Assert.Equal("kim@team.example", (await Get<EmailAddresses>().Of((await Get<People>().Get("kim")).Id)).Verified);
        (await browser.Get(callback)).Is(400, "Start again");
    }

    [Fact]
    public async Task An_account_is_joined_by_an_address_that_both_sides_verified_and_by_nothing_else()
    {
        await GiveEmail(Gael);
        await Get<AccountLinks>().Verify(Mei, "mei@team.example");

        Assert.Equal("ada-2", await UsernameAfter(new { sub = "1", preferred_username = "ada" }));
        Assert.Equal("gael-2", await UsernameAfter(new { sub = "2", email = "gael@team.example", email_verified = false }));
        Assert.Equal("gael-3", await UsernameAfter(new { sub = "3", email = "gael@team.example" }));
        Assert.Equal("mei-2", await UsernameAfter(new { sub = "4", email = "mei@team.example", email_verified = true }));
        Assert.Equal("gael", await UsernameAfter(new { sub = "5", email = "GAEL@Team.example", email_verified = true }));
        Assert.Equal("gael-4", await UsernameAfter(new { sub = "6", email = "gael@team.example", email_verified = true }));
        Assert.Equal("gael",
            await UsernameAfter(new { sub = "5", email = "moved@team.example", email_verified = true, preferred_username = "ada" }));
        Assert.Equal("person", await UsernameAfter(new { sub = "7", name = "李\0\n明" }));

        await using var another = await IdentityProvider.Start();
        var browser = new Client((await StartNode(another.Settings)).Url);
        await another.SignOn(browser, new { sub = "5", preferred_username = "five" });
        Assert.Equal("five", await Username(browser));
        (await AsGael.At(browser.Url).Get("/settings/security")).Is(200, "Link account");
    }

    [Fact]
    public async Task An_erased_guest_stays_out_until_an_admin_allows_a_new_account()
    {
        var invite = await Get<AccountLinks>().Invite(Ada, new(IsSingleUse: false, IsForGuest: true, [General.Value]));
        await provider.SignOn(new(Node.Url), Kim, $"/sign-in/sso?invite={invite}");
        var page = $"/admin/people/{(await Get<People>().Get("kim")).Id}";
        (await AsAda.Post($"{page}?handler=erase")).Is(303);

        (await provider.SignOn(new(Node.Url), Kim)).Is(403, "was erased");
        (await provider.SignOn(new(Node.Url), Kim, $"/sign-in/sso?invite={invite}")).Is(403, "was erased");

        (await AsAda.Get(page)).Is(200, "Allow a new account");
        (await AsAda.Post($"{page}?handler=allow")).Is(303);
        Assert.Equal("kim", await UsernameAfter(Kim));
    }

    [Fact]
    public async Task A_guest_cannot_unlink_and_so_come_back_as_a_member()
    {
        var guest = await Node.ClientOf(await Node.AddPerson("kim", guest: true));
        await provider.SignOn(guest, Kim, "/sign-in/sso?link=true");

        (await guest.Post("/settings/security?handler=unlink")).Is(403, "Only an admin");

        Assert.Equal("kim", await UsernameAfter(Kim));
    }

    [Fact]
    public async Task A_sign_on_is_only_as_recent_as_the_providers_own_question()
    {
        foreach (var (minutesAgo, status) in new[] { (BrowserSessions.RecentMinutes + 1, 303), (1, 200) })
        {
            var browser = new Client(Node.Url);
            await provider.SignOn(browser, new { sub = "1", askedAt = DateTimeOffset.UtcNow.AddMinutes(-minutesAgo).ToUnixTimeSeconds() });

            (await browser.Get("/settings/security/codes")).Is(status);
        }
    }

    [Fact]
    public async Task An_imported_person_gets_their_account_if_Slack_confirmed_the_address()
    {
        Directory.CreateDirectory(Folder["slack"]);
        await File.WriteAllTextAsync(Folder["slack/channels.json"], "[]");
        await File.WriteAllTextAsync(Folder["slack/users.json"], """
            [{"id": "U1", "name": "ines", "profile": {"email": "ines@team.example"}},
             {"id": "U2", "name": "bo", "is_email_confirmed": false, "profile": {"email": "bo@team.example"}},
             {"id": "U4", "name": "moved", "profile": {"email": "old@team.example"}},
             {"id": "U3", "name": "gone", "deleted": true, "profile": {"email": "gone@team.example"}}]
            """);
        await Get<Importer>().Run(Folder["slack"]);
        var moved = await Get<People>().Get("moved");
        await Get<People>().SetPassword(null, moved.Id, Node.Password);
        await Get<EmailAddresses>().Remove(moved.Id);
        await Get<Importer>().Run(Folder["slack"]);

        Assert.Equal("ines", await UsernameAfter(new { sub = "1", email = "ines@team.example", email_verified = true }));
        Assert.Equal("old", await UsernameAfter(new { sub = "4", email = "old@team.example", email_verified = true }));
        Assert.Equal("bo-2", await UsernameAfter(new { sub = "2", email = "bo@team.example", email_verified = true }));
        (await provider.SignOn(new(Node.Url), new { sub = "3", email = "gone@team.example", email_verified = true }))
            .Is(403, "deactivated");
    }

    [Fact]
    public async Task A_recent_sign_in_links_its_own_account_and_only_in_its_own_browser()
    {
        const string Link = "/sign-in/sso?link=true";
        (await AsGael.Get(Link, ("Sec-Fetch-Site", "cross-site"))).Is(403, "another site");
        (await AsAda.Get(await provider.Current(AsGael, Kim, Link))).Is(400, "not started in this browser");

        (await provider.SignOn(AsGael, Kim, Link)).Is(303);

        Assert.Equal("gael", await UsernameAfter(Kim));
        (await provider.SignOn(AsMei, Kim, Link)).Is(409, "another account");
        (await provider.SignOn(AsGael, new { sub = "2" }, Link)).Is(409, "Unlink that first");
        (await AsGael.Post("/settings/security?handler=unlink")).Is(303);
        Assert.Equal("kim", await UsernameAfter(Kim));
        await Node.AgeSignIns();
        Assert.StartsWith("/sign-in?again", (await AsMei.Get(Link)).Is(303).Header("Location"));
        Assert.Contains("prompt=login", (await AsMei.Get("/sign-in/sso")).Header("Location"));
    }

    [Fact]
    public async Task An_invite_or_the_set_up_link_counts_for_an_account_that_exists_and_a_mailed_one_by_its_address()
    {
        var (browser, project) = (new Client(Node.Url), await NewChat("Project", ChatKind.Private));
        await Get<AccountLinks>().Invite(Ada, new(true, IsForGuest: true, [General.Value]), "Kim@team.example");

        await provider.SignOn(browser, Kim);
        await provider.SignOn(
            browser, Kim, $"/sign-in/sso?invite={await Get<AccountLinks>().Invite(Ada, new(true, false, [project.Value]))}");

        Assert.Equal(["General", "Project"], (await browser.Get("/")).Texts("nav .title").Order());
        Assert.Equal(Role.Guest, (await Get<People>().Get("kim")).Role);
        Assert.Empty(await Get<AccountLinks>().Invites());
        await Get<Database>().Run("update people set is_admin = false");
        await provider.SignOn(browser, Kim, $"/sign-in/sso?invite={await Get<AccountLinks>().Setup()}");
        (await browser.Get("/admin/people")).Is(200);
    }

    [Fact]
    public async Task Settings_limit_who_enters_by_domain_and_by_group_at_every_sign_on()
    {
        var node = await StartNode("--Oidc:Domains=@Team.example, other.example", "--Oidc:Groups=Chat users,staff");
        Task<TestResponse> Try(string email, bool verified, params string[] groups) =>
            provider.SignOn(new(node.Url), new { sub = "1", email, email_verified = verified, groups });

        (await Try("kim@team.example", false, "staff")).Is(403, "has not verified");
        (await Try("kim@evilteam.example", true, "staff")).Is(403, "evilteam.example are not admitted");
        (await Try("kim@team.example", true, "Chat")).Is(403, "group");
        Assert.Equal(3, (await Get<People>().KnownTo(Ada)).Count);
        (await Try("kim@TEAM.example", true, "x", "Chat users")).Is(303);
        (await Try("kim@team.example", true)).Is(403, "group");

        Assert.Equal(4, (await AsAda.Get("/admin/record?topic=Failures")).Texts(".audit-log li").Length);
    }

    [Fact]
    public async Task The_admins_group_makes_and_unmakes_admins_but_not_the_last()
    {
        var node = await StartNode("--Oidc:AdminGroup=root");
        async Task<int> AdminPageAfter(params string[] groups)
        {
            var browser = new Client(node.Url);
            (await provider.SignOn(browser, new { sub = "1", preferred_username = "kim", groups })).Is(303);
            return (await browser.Get("/admin/people")).Status;
        }

        foreach (var (group, status) in new[] { ("staff", 403), ("root", 200), ("staff", 403), ("root", 200) })
            Assert.Equal(status, await AdminPageAfter(group));
        await Get<Roles>().Set(Ada, Ada.Id, Role.Member);
        Assert.Equal(200, await AdminPageAfter());
    }

    [Fact]
    public async Task With_passwords_off_only_the_provider_and_the_command_line_let_anyone_in()
    {
        var (invite, reset) =
            (await Get<AccountLinks>().Invite(Ada, new(true, true, [General.Value])), await Get<AccountLinks>().Reset(Ada, Gael));
        var browser = new Client((await StartNode("--Oidc:Only=true")).Url);
        Assert.Empty((await browser.Get("/sign-in")).Texts("form"));
        foreach (var path in new[] { "/sign-in", $"/welcome/{invite}", $"/welcome/{reset}", "/sign-in/passkey?handler=start" })
            (await browser.Post(path, ("username", "ada"), ("password", Node.Password))).Is(403, "are off");

        var stillIn = AsMei.At(browser.Url);
        await Node.AgeSignIns();
        (await browser.Post("/sign-in?again=1", ("username", "mei"), ("password", Node.Password))).Is(403, "are off");
        (await stillIn.Post("/sign-in?again=1", ("username", "ada"), ("password", Node.Password))).Is(303);
        (await provider.SignOn(stillIn, new { sub = "mei" }, "/sign-in/sso?link=true")).Is(303);
        (await stillIn.Post("/sign-in?again=1", ("password", Node.Password))).Is(403, "are off");
        Assert.Equal("mei", await Username(stillIn));

        await provider.SignOn(browser, Kim, (await browser.Get($"/welcome/{invite}")).Attribute("a[href*='/sso']", "href"));
        Assert.Equal(["General"], (await browser.Get("/")).Texts("nav .title"));
        Assert.Equal(Role.Guest, (await Get<People>().Get("kim")).Role);
        (await browser.Post("/settings/security?handler=unlink")).Is(409, "no way to sign in");

        await Authenticator.SetUp(await Node.ClientOf(Gael));
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: true);
        var link = new Uri((await Command("user", "rescue", "gael", "--admin", "--Oidc:Only=true", provider.Settings[0]).Success())
            .Split('\n')[^1]).AbsolutePath;
        (await browser.Get(link)).Is(200, "@gael");
        (await browser.Post(link)).Is(303);
        await Wait.Until(async () => (await browser.Get("/admin/people")).Status == 200);
        (await browser.Post(link)).Is(404, "was used");
    }

    [Fact]
    public async Task A_provider_that_is_down_or_misconfigured_gets_a_page_and_stops_nothing_else()
    {
        (string Setting, string Words)[] faults =
        [
            ("--Oidc:Authority=not an address", "must be an https address"),
            ("--Oidc:ClientId=", "ClientId is not set"),
            ($"--Oidc:Authority={provider.Issuer}/realms/none", "does not answer as an OpenID Connect provider"),
        ];
        foreach (var (setting, words) in faults)
            (await new Client((await StartNode(setting)).Url).Get("/sign-in/sso")).Is(424, words);
        (await provider.SignOn(new((await StartNode("--Oidc:ClientSecret=wrong")).Url), Kim)).Is(424, "Check Oidc:ClientId and");
        (await provider.SignOn(new(Node.Url), claims: null)).Is(403, "cancelled");
        Assert.Equal(2, (await AsAda.Get("/admin/record?topic=Failures")).Texts(".audit-log li").Length);
        (await new Client(Node.Url).Get("/sign-in/sso/callback?error=x&error_description=Call+this+number&state=AAAA"))
            .Is(400, "Start again");

        var (signedOn, halfway) = (new Client(Node.Url), new Client(Node.Url));
        await provider.SignOn(signedOn, Kim);
        var callback = await provider.Current(halfway, Kim);
        await provider.DisposeAsync();

        (await halfway.Get(callback)).Is(424, "cannot be reached");
        (await halfway.Get("/sign-in/sso")).Is(424, "cannot be reached");
        (await signedOn.Get($"{(await StartNode()).Url}/")).Is(200, "Kim Lee");
        (await halfway.Post("/sign-in", ("username", "ada"), ("password", Node.Password))).Is(303);
    }

    [Fact]
    public async Task Signing_on_does_not_get_around_TOTP_and_needs_no_two_factor_setup_without_a_password()
    {
        var (first, second) = (new Client(Node.Url), new Client(Node.Url));
        await Get<SiteSettings>().RequireTwoFactor(Ada with { HasTwoFactor = true }, on: true);
        await provider.SignOn(first, Kim);
        (await first.Get("/")).Is(200);
        var app = await Authenticator.SetUp(first);

        Assert.Equal("/sign-in/code", (await provider.SignOn(second, Kim)).Header("Location"));

        (await second.Get("/")).Is(302);
        (await second.Post("/sign-in/code", ("code", await app.Next()))).Is(303);
        Assert.True((await Get<TwoFactorAuth>().Of((await Get<People>().Get(await Username(second))).Id)).IsLinked);
    }

    private static async Task<string> Username(Client browser) =>
        (await browser.Get("/settings")).Is(200).Attribute("[name=username]", "value");

    private async Task<string> UsernameAfter(object claims)
    {
        var browser = new Client(Node.Url);
        (await provider.SignOn(browser, claims)).Is(303);
        return await Username(browser);
    }
}
