namespace ChatWeb.Tests.Access;

public class RoleTests : SiteTest
{
    [Fact]
    public async Task Admins_make_and_unmake_admins_but_the_last_one_stays()
    {
        var invite = await Get<AccountLinks>().Invite(Ada);
        (await SetRole(AsAda, Ada, "Member")).Is(409, "last admin");
        (await SetRole(AsAda, Gael, "Owner")).Is(400, "Guest, Member or Admin");

        (await SetRole(AsAda, Gael, "Admin")).Is(303);
        (await SetRole(AsGael, Ada, "Member")).Is(303);

        (await AsAda.Get("/admin/people")).Is(403);
        (await AsAda.Get($"/welcome/{invite}")).Is(404);
        (await SetRole(AsGael, Gael, "Guest")).Is(409, "last admin");
        (await AsGael.Post($"/admin/people/{Gael.Id}?handler=erase")).Is(400, "yourself");
    }

    [Fact]
    public async Task Two_admins_who_oust_each_other_at_once_leave_one()
    {
        Func<Person, PersonId, Task>[] ways =
        [
            (by, resolve) => Get<Roles>().Set(by, resolve, Role.Member),
            (by, resolve) => Get<Deactivation>().Set(by, resolve, deactivated: true),
        ];
        for (var round = 0; round < 20; round++)
        {
            await Get<Database>().Run("update people set is_admin = username <> 'mei', is_deactivated = false");

            var refusal = await Record.ExceptionAsync(() => Task.WhenAll(ways[round % 2](Ada, Gael.Id), ways[round / 2 % 2](Gael, Ada.Id)));

            Assert.Contains("last admin", refusal?.Message);
            Assert.Equal(1, await Get<Database>().Find<long>("select count(*) from people where is_admin and not is_deactivated"));
        }
    }

    [Fact]
    public async Task Old_mentions_stay_with_their_person_when_someone_else_takes_the_username()
    {
        var message = await SendMessage("ask @Gael");
        (await AsGael.Post("/settings?handler=username", ("username", "MEI"))).Is(409, "is taken");
        (await AsGael.Post("/settings?handler=username", ("username", "All"))).Is(400, "calls on a whole group");
        Assert.Equal("no spaces",
            (await AsGael.Post("/settings?handler=username", ("username", "no spaces"))).Is(400).Attribute("[name=username]", "value"));

        (await AsGael.Post("/settings?handler=username", ("username", "g.marchand"))).Is(303);
        (await AsMei.Post("/settings?handler=username", ("username", "gael"))).Is(303);
        Assert.Empty((await AsAda.Get($"/chats/{General}/messages/{message.Id}/outsiders")).Texts(".outsiders"));
        await Get<Members>().Join(Mei, General);
        await Get<Members>().Remove(Ada, General, Gael.Id);
        await Edit(message, "ask @Gael today");
        await Get<Members>().Join(Gael, General);
        await SendMessage("@gael and @g.marchand");

        Assert.Equal(["ask @Gaël today\n(edited)", "@Mei and @Gaël"], (await AsAda.Get($"/chats/{General}")).Messages);
        Assert.Equal(2, (await AsGael.Get("/mentions")).Texts(".results li").Length);
        Assert.Single((await AsMei.Get("/mentions")).Texts(".results li"));
        (await new Client(Node.Url).Post("/sign-in", ("username", "g.marchand"), ("password", Node.Password))).Is(303);
    }

    [Fact]
    public async Task Newcomers_join_the_groups_that_admins_chose_however_they_come()
    {
        var (closed, hidden) = (await NewChat("Closed"), await NewChat("Hidden"));
        foreach (var chat in new[] { General, closed, hidden })
            (await AsAda.Post($"/admin/groups/{chat}?handler=newcomers", ("on", true))).Is(303);
        await Get<GroupSettings>().SetArchived(Ada, closed, on: true);
        await Get<GroupSettings>().MakePrivate(Ada, hidden);

        var invited = await Accept(await Invite(), "noor");
        var added = await Node.ClientOf(await Get<Onboarding>().Add(new("kim", "Kim", PasswordHash: null)));

        Assert.Equal(["General"], (await invited.Get("/")).Texts("nav .title"));
        Assert.Equal(["General"], (await added.Get("/")).Texts("nav .title"));
    }

    [Fact]
    public async Task An_invite_can_be_for_one_guest_and_certain_groups()
    {
        var project = await NewChat("Project", ChatKind.Private);
        await Get<GroupAssignments>().SetForNewcomers(Ada, General, on: true);
        var refused = (await AsAda.Post("/admin/people?handler=invite", ("once", "on"), ("guest", "on"))).Is(400, "Tick at least one");
        Assert.Equal(2, refused.Texts("details[open] [checked]").Length);
        var link = await Invite(("once", "on"), ("guest", "on"), ("group", project));

        (await new Client(Node.Url).Post(link, ("username", "ada"), ("password", Node.Password))).Is(409);
        var guest = await Accept(link, "kim");

        Assert.Equal(["Project"], (await guest.Get("/")).Texts("nav .title"));
        Assert.Equal(Role.Guest, (await Get<People>().Get("kim")).Role);
        (await new Client(Node.Url).Get(link)).Is(404, "was used");
    }

    [Fact]
    public async Task An_invite_is_no_way_for_an_admin_into_a_private_group()
    {
        var (theirs, left) =
            (await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Theirs", []), await NewChat("Left", ChatKind.Private));
        (await AsAda.Post("/admin/people?handler=invite", ("group", theirs))).Is(400, "private ones that you are in");
        var link = await Invite(("group", left));

        await Get<Members>().Remove(Gael, left, Ada.Id);

        Assert.Empty((await (await Accept(link, "ada2")).Get("/")).Texts("nav .title"));
    }

    [Fact]
    public async Task The_sites_name_shows_as_text_inside_and_outside_and_on_a_cached_page()
    {
        await AsGael.Get($"/chats/{General}");
        (await AsAda.Post("/admin/site?handler=rename", ("name", " "))).Is(400, "cannot be empty");

        (await AsAda.Post("/admin/site?handler=rename", ("name", "R&D <b>"))).Is(303);

        Assert.Equal(["General · R&D <b>", "R&D <b>"], (await AsGael.Get($"/chats/{General}")).Texts("title, .brand"));
        Assert.Equal(["Sign in · R&D <b>", "R&D <b>"], (await new Client((await StartNode()).Url).Get("/sign-in")).Texts("title, .brand"));
        Assert.Equal("R&D <b>", (await AsGael.Get("/manifest.webmanifest")).Json.GetProperty("name").GetString());
    }

    private static Task<TestResponse> SetRole(Client admin, Person person, string role) =>
        admin.Post($"/admin/people/{person.Id}?handler=role", ("role", role));

    private async Task<string> Invite(params (string, object)[] terms) =>
        new Uri((await AsAda.Post("/admin/people?handler=invite", terms)).Is(200).Attribute(".secret input", "value")).AbsolutePath;

    private async Task<Client> Accept(string link, string username)
    {
        var browser = new Client(Node.Url);
        (await browser.Post(link, ("username", username), ("password", Node.Password))).Is(303);
        return browser;
    }
}
