namespace ChatWeb.Tests.Accounts;

public class AccountTests : SiteTest
{
    [Fact]
    public async Task The_setup_link_creates_one_admin_once()
    {
        var empty = await StartEmptyInstallation();
        var link = $"/welcome/{await empty.Get<AccountLinks>().Setup()}";
        var visitor = new Client(empty.Url);

        var refused = (await visitor.Post(link, ("username", "root"), ("name", "The Root"), ("password", "short"))).Is(400, "between 8");
        (await visitor.Post(link, ("username", "root"), ("password", Node.Password))).Is(303);

        Assert.Equal("The Root", refused.Attribute("[name=name]", "value"));
        (await visitor.Get("/admin/people")).Is(200);
        (await new Client(empty.Url).Post(link, ("username", "second"), ("password", Node.Password))).Is(404, "was used");
        Assert.Null(await empty.Get<AccountLinks>().Setup());
    }

    [Fact]
    public async Task An_invite_admits_ordinary_people_until_it_is_revoked()
    {
        var page = await AsAda.Post("/admin/people?handler=invite");
        var (link, newcomer) = (SecretPath(page), new Client(Node.Url));

        (await newcomer.Post(link, ("username", "GAEL"), ("password", Node.Password))).Is(409, "is taken");
        (await newcomer.Post(link, ("username", "noor"), ("password", Node.Password))).Is(303);
        (await newcomer.Post("/admin/people?handler=invite")).Is(403);
        await AsAda.Post("/admin/people?handler=revoke", ("id", page.Attribute("[action$=revoke] button", "value")));

        (await new Client(Node.Url).Get(link)).Is(404, "revoked");
    }

    [Fact]
    public async Task A_reset_link_works_once_and_ends_other_sign_ins()
    {
        var link = SecretPath(await AsAda.Post("/admin/people?handler=reset", ("username", "gael")));

        (await new Client(Node.Url).Post(link, ("password", "a new password"))).Is(303);

        (await new Client(Node.Url).Post(link, ("password", "another one"))).Is(404);
        (await AsGael.Get("/")).Is(302);
        (await SignIn("gael", Node.Password)).Is(401, "wrong");
        (await SignIn("GaEl", "a new password")).Is(303);
    }

    [Fact]
    public async Task Guessing_is_limited_across_nodes_and_restarts_and_locks_nobody_else_out()
    {
        for (var i = 0; i < PasswordVerifier.MaxAttemptsPerUsername; i++)
            (await SignIn(i % 2 == 0 ? "ada" : "ADA", "a guess")).Is(401);

        (await SignIn("ada", Node.Password, (await StartNode()).Url)).Is(429, "Too many attempts");
        (await SignIn("gael", Node.Password)).Is(303);
    }

    [Fact]
    public async Task Changing_a_password_needs_the_old_one_and_keeps_only_this_browser_signed_in()
    {
        var other = await Node.ClientOf(Gael);

        (await AsGael.Post("/settings?handler=password", ("current", "a guess"), ("password", "a new password"))).Is(401, "wrong");
        (await AsGael.Post("/settings?handler=password", ("current", Node.Password), ("password", "a new password"))).Is(303);

        (await AsGael.Get("/")).Is(200);
        (await other.Get("/")).Is(302);
    }

    [Fact]
    public async Task A_deactivated_person_has_no_way_in_until_reactivated()
    {
        await AsAda.Post("/admin/people?handler=deactivate", ("id", Gael.Id));

        (await AsGael.Api("GET", "/chats")).Is(401);
        (await SignIn("gael", Node.Password)).Is(403, "deactivated");
        await AsAda.Post("/admin/people?handler=reactivate", ("id", Gael.Id));
        (await SignIn("gael", Node.Password)).Is(303);
    }

    [Fact]
    public async Task A_token_from_settings_works_until_revoked_and_is_stored_only_as_a_hash()
    {
        var page = await AsMei.Post("/settings?handler=token", ("label", "Script"));
        var program = new Client(Node.Url, token: page.Attribute(".secret input", "value"));
        (await program.Api("GET", "/chats")).Is(200);
        Assert.DoesNotContain(program.Token, await Get<Database>().Find<string>("select string_agg(c::text, '') from credentials c"));

        await AsMei.Post("/settings?handler=revoke", ("id", page.Attribute("li:last-child button", "value")));

        (await program.Api("GET", "/chats")).Is(401);
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Origin", "null")]
    public async Task A_write_from_another_site_is_refused(string header, string value) =>
        (await AsAda.Send(HttpMethod.Post, $"/chats/{General}/messages", Client.Form(("content", "forged")), [(header, value)]))
            .Is(403, "another site");

    [Theory]
    [InlineData("/chats/1?around=5", "/chats/1?around=5")]
    [InlineData("//elsewhere.example", "/")]
    [InlineData("/\\elsewhere.example", "/")]
    [InlineData("https://elsewhere.example", "/")]
    public async Task Signing_in_leads_only_to_this_site_with_a_guarded_cookie(string next, string location)
    {
        var response = await new Client(Node.Url).Post(
            $"/sign-in?next={Uri.EscapeDataString(next)}", ("username", "ada"), ("password", Node.Password));

        Assert.Equal(location, response.Header("Location"));
        Assert.Matches("chatweb=[^,]*samesite=lax; httponly", response.Header("Set-Cookie"));
    }

    private static string SecretPath(TestResponse page) => new Uri(page.Attribute(".secret input", "value")).AbsolutePath;

    private Task<TestResponse> SignIn(string username, string password, string url = null) =>
        new Client(url ?? Node.Url).Post("/sign-in", ("username", username), ("password", password));
}
