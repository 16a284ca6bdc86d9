using ChatWeb.Core.Erasure;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Tests.Provisioning;

public class AdminPeopleTests : SiteTest
{
    [Theory]
    [InlineData("q=OTHER.example", "ines")]
    [InlineData("state=Waiting", "bo ines")]
    [InlineData("state=NoAddress", "bo")]
    [InlineData("state=Admin", "ada")]
    [InlineData("seen=Lately", "gael")]
    [InlineData("seen=Quarter&state=In", "mei")]
    [InlineData("seen=Never&state=In", "ada")]
    public async Task The_list_filters_by_address_state_and_last_sign_in(string query, string expected)
    {
        await Node.AddUnclaimed("ines", "ines@other.example");
        await Node.AddUnclaimed("bo");
        await new Client(Node.Url).Post("/sign-in", ("username", "gael"), ("password", Node.Password));
        await Get<Database>().Run("update people set signed_in_at = now() - interval '100 days' where username = 'mei'");

        var page = await AsAda.Get($"/admin/people?{query}");

        Assert.Equal(expected, string.Join(' ', page.Texts(".accounts bdi + small").Select(text => text.Split(' ')[0][1..])));
    }

    [Fact]
    public async Task A_browser_that_stays_signed_in_counts_as_signing_in()
    {
        await Get<Database>().Run("update credentials set used_at = now() - interval '2 hours'");

        await AsGael.Get("/");

        Assert.NotNull((await Get<AccountList>().Get(Gael.Id)).SignedInAt);
    }

    [Fact]
    public async Task An_address_that_an_admin_sets_needs_a_recent_sign_in_is_logged_and_tells_the_old_one()
    {
        await using var mail = await MailServer.Start();
        var (ada, old) = (AsAda.At((await StartNode(mail.Setting)).Url), await GiveEmail(Gael));
        var (page, mailed) = ($"/admin/people/{Gael.Id}?handler=details", await Get<AccountLinks>().Reset(Gael, old));
        Task<TestResponse> Save(string email, string shown) =>
            ada.Post(page, ("name", "Gaël"), ("username", "gael"), ("email", email), ("shownEmail", shown));

        (await Save("new@team.example", old)).Is(303);

        Assert.DoesNotContain("new@", (await mail.Receives(old)).Text);
        (await ada.Get($"/welcome/{mailed}")).Is(404);
        Assert.Contains($"Ada changed the e-mail address of Gaël from {old} to new@team.example", await Log());
        (await new Client(Node.Url).Post("/sign-in", ("username", " NEW@team.example "), ("password", Node.Password))).Is(303);
        await Node.AgeSignIns();
        (await Save("newer@team.example", "new@team.example")).Is(403, "recent sign-in");
        (await Save("", "new@team.example")).Is(403, "recent sign-in");
        (await Save(old, old)).Is(303);
        Assert.Equal("new@team.example", (await Get<EmailAddresses>().Of(Gael.Id)).Verified);
    }

    [Fact]
    public async Task What_an_admin_set_is_in_old_messages_and_leaves_the_log_with_an_erasure()
    {
        await SendMessage("hello", from: Gael);
        await AsAda.Get($"/chats/{General}");

        (await AsAda.Post($"/admin/people/{Gael.Id}?handler=details", ("name", "Zqueline"), ("username", "zq"), ("email", "zq@x.example")))
            .Is(303);

        Assert.Equal(["Zqueline"], (await AsAda.Get($"/chats/{General}")).Texts("article .author"));
        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false);
        Assert.DoesNotMatch("(?i)zq|gael", await Log());
    }

    [Fact]
    public async Task Guesses_by_address_and_by_username_count_together()
    {
        var (browser, address) = (new Client(Node.Url), await GiveEmail(Gael));
        for (var guess = 0; guess < PasswordVerifier.MaxAttemptsPerUsername; guess++)
            (await browser.Post("/sign-in", ("username", "gael"), ("password", "wrong"))).Is(401);

        (await browser.Post("/sign-in", ("username", address), ("password", Node.Password))).Is(429);
    }

    [Fact]
    public async Task An_action_on_all_who_match_reaches_those_it_showed_on_every_page_and_spares_the_admin()
    {
        foreach (var name in Numbered(1, 30))
            await Node.AddPerson(name);
        var project = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Project", [Mei], hasManagers: true);
        await Get<Managers>().Add(Gael, project, Mei.Id);
        const string Path = "/admin/people/selected?do=Deactivate&all=true";
        var asked = (await AsAda.Get(Path)).Is(200, "32 people").Is(200, "You yourself").Is(200, "no manager: <bdi>Project");
        await Node.AddPerson("late");

        (await AsAda.Post(Path, ("ids", $"{asked.Attribute("[name=ids]", "value")},{Ada.Id}"))).Is(200, "Done for 32 people");

        Assert.Equal(["ada", "late"], (await Get<AccountList>().All()).Where(each => !each.IsDeactivated).Select(each => each.Username));
        (await AsGael.Get("/")).Is(302);
    }

    [Fact]
    public async Task Many_are_added_only_to_a_group_that_the_admin_could_invite_to()
    {
        var secret = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Secret", []);
        const string Path = "/admin/people/selected?do=AddToGroup";

        (await AsAda.Post(Path, ("ids", $"{Ada.Id},{Mei.Id}"), ("group", secret))).Is(404);
        (await AsAda.Post(Path, ("ids", $"{Ada.Id},{Mei.Id}"), ("group", General))).Is(200);

        Assert.Equal(["General"], (await AsMei.Get("/")).Texts("nav .title"));
    }

    [Fact]
    public async Task A_personnel_system_adds_a_person_and_deactivates_them()
    {
        var added =
            (await AsAda.Api("POST", "/admin/people", new { username = "kim", email = "kim@team.example", withToken = true })).Is(201);
        var kim = new Client(Node.Url, token: added.Json.GetProperty("token").GetString());
        (await kim.Api("GET", "/me")).Is(200, "kim");

        var changed = await AsAda.Api("PATCH", "/admin/people/KIM", new { username = "kim.lee", role = "Guest", deactivated = true });

        Assert.EndsWith("""
            "username":"kim.lee","name":"kim","email":"kim@team.example","role":"guest","deactivated":true}
            """, changed.Is(200).Text);
        (await kim.Api("GET", "/me")).Is(401);
        (await AsAda.Api("PATCH", "/admin/people/kim.lee", new { email = "" })).Is(200, "\"email\":null");
    }

    [Theory]
    [InlineData("POST", "", """{"username": "GAEL"}""", 409, "taken")]
    [InlineData("POST", "", """{"username": "kim", "email": "ines@team.example"}""", 409, "address of @ines")]
    [InlineData("POST", "", """{"username": "kim", "password": "short"}""", 400, "password")]
    [InlineData("POST", "", """{"username": "kim", "deactivated": true}""", 400, "deactivated")]
    [InlineData("POST", "", """{"name": "Kim"}""", 400, "username")]
    [InlineData("PATCH", "/gael", """{"name": "New", "username": "mei"}""", 409, "taken")]
    [InlineData("PATCH", "/gael", """{"name": "New", "email": "ines@team.example"}""", 409, "address of @ines")]
    [InlineData("PATCH", "/gael", """{"role": "owner"}""", 400, "not a role")]
    [InlineData("PATCH", "/gael", """{"active": false}""", 400, "active")]
    [InlineData("PATCH", "/ada", """{"name": "New", "role": "member"}""", 409, "last admin")]
    [InlineData("PATCH", "/nobody", """{"deactivated": true}""", 404, "nobody")]
    public async Task A_refused_call_names_its_cause_and_changes_nothing(string method, string path, string body, int status, string words)
    {
        await Node.AddUnclaimed("ines", "ines@team.example");
        var before = (await AsAda.Api("GET", "/admin/people")).Text;

        (await AsAda.Api(method, $"/admin/people{path}", new StringContent(body, null, "application/json"))).Is(status, words);

        Assert.Equal(before, (await AsAda.Api("GET", "/admin/people")).Text);
    }

    private async Task<string> Log() => string.Join('\n', (await AsAda.Get("/admin/record")).Texts(".audit-log li"));
}
