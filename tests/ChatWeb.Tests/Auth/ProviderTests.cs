namespace ChatWeb.Tests.Auth;

/// <summary>oidc-provider, set up to behave as other providers do when they are new.</summary>
public class ProviderTests : SiteTest
{
    private static readonly object Unverified =
        new { sub = "1", name = "Gaël Again", email = "gael@team.example", email_verified = false };

    [Fact]
    public async Task A_dropped_address_is_told_to_the_admins_on_their_pages_and_by_one_mail()
    {
        await using var provider = await IdentityProvider.Start();
        await using var mail = await MailServer.Start();
        var (node, address) = (await StartNode([mail.Setting, .. provider.Settings]), await GiveEmail(Ada));

        (await provider.SignOn(new(node.Url), Unverified)).Is(303);

        Assert.Contains("Oidc:TrustEmail", (await mail.Receives(address)).Text);
        var page = (await AsAda.Get("/admin/groups")).Is(200, "dropped the e-mail address of <bdi>Gaël Again");
        (await AsAda.Post(page.Attribute(".admin-notice", "action"), ("id", page.Attribute(".admin-notice button", "value")))).Is(303);
        (await provider.SignOn(new(node.Url), Unverified)).Is(303);
        Assert.Empty((await AsAda.Get("/admin/people")).Texts(".admin-notice"));
    }

    [Fact]
    public async Task With_TrustEmail_an_unverified_address_joins_its_account()
    {
        await using var provider = await IdentityProvider.Start();
        var browser = new Client((await StartNode(["--Oidc:TrustEmail=true", .. provider.Settings])).Url);
        await GiveEmail(Gael);

        await provider.SignOn(browser, Unverified);

        Assert.Equal("gael", (await browser.Get("/settings")).Attribute("[name=username]", "value"));
        Assert.Empty((await AsAda.Get("/admin/people")).Texts(".admin-notice"));
    }

    [Fact]
    public async Task Groups_that_are_left_out_change_no_role_and_pass_no_limit()
    {
        await using var provider = await IdentityProvider.Start(new { claimsInToken = true });
        var node = await StartNode(["--Oidc:AdminGroup=root", .. provider.Settings]);
        var tooMany = new
        {
            sub = "1",
            _claim_names = new { groups = "src1" },
            _claim_sources = new { src1 = new { endpoint = $"{provider.Issuer}/unused" } },
        };
        await provider.SignOn(new(node.Url), new { sub = "1", preferred_username = "kim", groups = (string[])["root"] });

        (await provider.SignOn(new(node.Url), tooMany)).Is(303);

        Assert.Equal(Role.Admin, (await Get<People>().Get("kim")).Role);
        (await AsAda.Get("/admin/record?topic=Roles")).Is(200, "too many groups");
        (await provider.SignOn(new((await StartNode(["--Oidc:Groups=staff", .. provider.Settings])).Url), tooMany)).Is(403, "too many");
    }

    [Fact]
    public async Task A_client_that_takes_only_Basic_authentication_works_and_a_wrong_secret_shows_the_providers_words()
    {
        const string Secret = "a+b:c d%/=";
        await using var provider = await IdentityProvider.Start(new { basicOnly = true, client = new { client_secret = Secret } });
        var (right, wrong) = (await StartNode([.. provider.Settings, $"--Oidc:ClientSecret={Secret}"]), await StartNode(provider.Settings));

        foreach (var _ in (int[])[1, 2])
            (await provider.SignOn(new(right.Url), new { sub = "1" })).Is(303);
        (await provider.SignOn(new(wrong.Url), new { sub = "1" })).Is(424, "client authentication failed");
    }

    [Fact]
    public async Task A_scope_that_the_client_lacks_names_the_setting_that_cures_it()
    {
        await using var provider = await IdentityProvider.Start(new { client = new { scope = "openid profile email" } });
        string[] settings = ["--Oidc:AdminGroup=root", .. provider.Settings];

        (await provider.SignOn(new((await StartNode(settings)).Url), new { sub = "1" })).Is(424, "Set Oidc:Scopes");
        (await provider.SignOn(new((await StartNode([.. settings, "--Oidc:Scopes=profile email"])).Url), new { sub = "1" })).Is(303);
    }

    [Fact]
    public async Task A_token_that_is_signed_with_the_secret_names_the_cure()
    {
        await using var provider = await IdentityProvider.Start(new { client = new { id_token_signed_response_alg = "HS256" } });

        var response = await provider.SignOn(new((await StartNode(provider.Settings)).Url), new { sub = "1" });

        Assert.DoesNotContain("IDX", response.Is(424, "choose a signing key").Text);
    }
}
