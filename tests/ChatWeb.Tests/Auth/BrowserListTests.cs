namespace ChatWeb.Tests.Auth;

/// <summary>How long a sign-in lasts, and for how long it counts as recent.</summary>
public class BrowserListTests() : SiteTest(PushService.Allowed)
{
    private const string Firefox = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

    [Fact]
    public async Task Changing_how_anyone_signs_in_needs_a_recent_sign_in()
    {
        await Node.AgeSignIns();
        string[] changes =
        [
            "/settings?handler=email", "/settings?handler=removeEmail", "/settings/security/codes",
            "/settings/security/passkey?handler=start",
            .. "unlink removePasskey codesOff recovery".Split(' ').Select(handler => $"/settings/security?handler={handler}"),
            .. "role reset unlink erase eraseAll".Split(' ').Select(handler => $"/admin/people/{Gael.Id}?handler={handler}"),
            "/admin/site?handler=require", "/admin/people?handler=reset",
        ];

        foreach (var path in changes)
            (await AsAda.Post(path, ("role", "Admin"))).Is(403);

        Assert.StartsWith("/sign-in?again=1", (await AsAda.Post("/admin/site?handler=require")).Attribute(".refused a", "href"));
        Assert.StartsWith("/sign-in?again=1", (await AsAda.Get("/settings/security/codes")).Is(303).Header("Location"));
    }

    [Fact]
    public async Task Signing_in_again_takes_every_step_and_keeps_the_browsers_pushes_under_a_new_secret()
    {
        await using var pushes = await PushService.Start();
        await pushes.Subscribe(AsGael);
        var (app, stolen) = (await Authenticator.SetUp(AsGael), AsGael.At(Node.Url));
        await Node.AgeSignIns();

        (await AsGael.Post("/sign-in?again=1", ("username", "gael"), ("password", Node.Password))).Is(303);
        (await AsGael.Post("/settings/security?handler=codesOff")).Is(403);
        (await AsGael.Post("/sign-in/code", ("code", await app.Next()))).Is(303);

        (await AsGael.Post("/settings/security?handler=codesOff")).Is(303);
        (await AsGael.Get("/settings/notifications")).Is(200, "This device");
        (await stolen.Get("/")).Is(302);
    }

    [Fact]
    public async Task Changing_the_password_does_not_make_a_sign_in_recent()
    {
        await Authenticator.SetUp(AsGael);
        await Node.AgeSignIns();

        (await AsGael.Post("/settings?handler=password", ("current", Node.Password), ("password", "a new password"))).Is(303);

        (await AsGael.Post("/settings/security?handler=codesOff")).Is(403, "recent sign-in");
    }

    [Fact]
    public async Task Settings_lists_a_persons_browsers_and_ends_any_one_of_theirs()
    {
        var laptop = new Client(Node.Url);
        await laptop.Send(
            HttpMethod.Post, "/sign-in", Client.Form(("username", "gael"), ("password", Node.Password)), [("User-Agent", Firefox)]);
        var page = await AsGael.Get("/settings/security");
        Assert.Equal(["A browser", "Firefox on Linux"], page.Texts("#browsers span > bdi"));
        var id = page.Attribute("#browsers li button", "value");

        await AsMei.Post("/settings/security?handler=end", ("id", id));
        using var stream = await laptop.Listen();
        await stream.Until("ready");
        (await AsGael.Post("/settings/security?handler=end", ("id", id))).Is(303);

        await stream.Rest();
        (await laptop.Get("/")).Is(302);
        (await AsGael.Get("/")).Is(200);
    }

    [Fact]
    public async Task A_browser_in_use_stays_signed_in_past_its_first_lifetime_and_an_unused_one_does_not()
    {
        var unused = await Node.ClientOf(Gael);
        for (var days = 40; days <= 120; days += 40)
        {
            await Get<Database>()
                .Run("update credentials set used_at = used_at - interval '40 days', expires_at = expires_at - interval '40 days'");
            await Get<Database>().InTransaction(Core.Data.Installation.BumpRevocations);

            Assert.Contains($"chatweb={AsGael.SignIn}; max-age=7776000", (await AsGael.Get("/inbox")).Is(200).Header("Set-Cookie"));
        }

        (await unused.Get("/")).Is(302);
        await Wait.Until(async () => (await AsGael.Get("/inbox")).Header("Set-Cookie") is null);
    }
}
