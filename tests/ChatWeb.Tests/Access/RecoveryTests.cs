using ChatWeb.Core.Auth;

namespace ChatWeb.Tests.Access;

/// <summary>The links into an account, and what becomes of its tokens when it is recovered.</summary>
public class RecoveryTests : SiteTest
{
    [Fact]
    public async Task An_open_link_is_listed_and_can_be_revoked()
    {
        var (secret, rescue) = (await Get<AccountLinks>().Reset(Ada, Gael), await Get<RescueLinks>().Start(Mei, asAdmin: false));
        var page = await AsAda.Get("/admin/people");
        Assert.Equal(["Rescue link for @mei", "Password link for @gael"], page.Texts("[aria-label='Open links'] li > span > bdi"));

        foreach (var button in page.Html.QuerySelectorAll("[aria-label='Open links'] [formaction]"))
            (await AsAda.Post("/admin/people?handler=revokeLink", ("id", button.GetAttribute("value")))).Is(303);

        (await Open(secret)).Is(404);
        (await AsMei.Get($"/rescue/{rescue}")).Is(404);
    }

    [Fact]
    public async Task Revoking_a_link_that_was_used_meanwhile_says_so()
    {
        var secret = await Get<AccountLinks>().Reset(Ada, Gael);
        var id = (await Get<AccountLinks>().IntoAccounts()).Single().Id;
        await new Client(Node.Url).Post($"/welcome/{secret}", ("password", "a new password"));

        var response = await AsAda.Post("/admin/people?handler=revokeLink", ("id", id));

        Assert.Contains("may have been used", (await AsAda.Get(response.Is(303).Header("Location"))).Texts(".notice").Single());
    }

    [Fact]
    public async Task A_newer_link_ends_the_older_but_a_strangers_request_leaves_an_admins()
    {
        string[] secrets =
        [
            await Get<AccountLinks>().Reset(Gael, "gael@team.example"), await Get<AccountLinks>().Reset(Ada, Gael),
            await Get<AccountLinks>().Reset(Ada, Gael),
            await Get<AccountLinks>().Reset(Gael, "gael@team.example"), await Get<AccountLinks>().Reset(Gael, "gael@team.example"),
        ];

        Assert.Equal([404, 404, 200, 404, 200], (await Task.WhenAll(secrets.Select(Open))).Select(response => response.Status));
    }

    [Fact]
    public async Task A_link_that_was_made_just_as_its_creator_was_demoted_does_not_work()
    {
        await Get<Roles>().Set(Ada, Mei.Id, Role.Admin);
        await Get<Roles>().Set(Mei, Ada.Id, Role.Member);

        (await Open(await Get<AccountLinks>().Reset(Ada, Gael))).Is(404);
    }

    [Fact]
    public async Task A_token_needs_a_recent_sign_in()
    {
        await Node.AgeSignIns();

        (await AsGael.Post("/settings?handler=token", ("label", "Mine now"))).Is(403, "recent sign-in");
    }

    [Theory]
    [InlineData("link", false)]
    [InlineData("link", true)]
    [InlineData("settings", false)]
    [InlineData("settings", true)]
    [InlineData("two-factor", false)]
    [InlineData("two-factor", true)]
    public async Task Recovering_an_account_on_a_page_ends_its_tokens_unless_told_to_keep_them(string way, bool keep)
    {
        if (way == "two-factor")
            await Authenticator.SetUp(AsGael);
        var (client, path) = way switch
        {
            "link" => (new Client(Node.Url), $"/welcome/{await Get<AccountLinks>().Reset(Ada, Gael)}"),
            "settings" => (AsGael, "/settings?handler=password"),
            _ => (AsAda, $"/admin/people/{Gael.Id}?handler=reset"),
        };
        var tick = (await client.Get(path.Split('?')[0])).Attribute(".ticks:not([hidden]) [name=keepTokens]:not([checked])", "value");

        (await client.Post(path,
            [("current", Node.Password), ("password", "a new password"), .. keep ? new[] { ("keepTokens", (object)tick) } : []])).Is(303);

        (await AsGael.Api("GET", "/me")).Is(keep ? 200 : 401);
    }

    [Fact]
    public async Task The_command_keeps_the_tokens()
    {
        await ChildProcess.ChatWeb([.. Installation, "user", "password", "gael", "--data", Folder.Root], "a new password").Success();

        Assert.Single(await Get<Credentials>().Tokens(Gael.Id));
    }

    private Task<TestResponse> Open(string secret) => new Client(Node.Url).Get($"/welcome/{secret}");
}
