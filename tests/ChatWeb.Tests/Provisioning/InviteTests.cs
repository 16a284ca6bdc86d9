namespace ChatWeb.Tests.Provisioning;

public class InviteTests : SiteTest
{
    private AccountLinks Links => Get<AccountLinks>();

    [Fact]
    public async Task An_invite_to_an_imported_address_leads_to_that_account()
    {
        var (browser, ines) = (new Client(Node.Url), await Node.AddUnclaimed("ines", "ines@team.example"));
        var link = $"/welcome/{await Links.Invite(Ada, new(true, false, [General.Value]), "Ines@team.example")}";

        Assert.Equal("ines", (await browser.Get(link)).Attribute("[name=username][readonly]", "value"));
        (await browser.Post(link, ("username", "second"), ("password", Node.Password))).Is(303);

        Assert.Equal(4, (await Get<People>().KnownTo(Ada)).Count);
        Assert.Equal("Ines@team.example", (await Get<EmailAddresses>().Of(ines.Id)).Verified);
        Assert.Equal(["General"], (await browser.Get("/")).Texts("nav .title"));
    }

    [Fact]
    public async Task A_guests_invite_makes_a_guest_of_an_imported_member()
    {
        await Node.AddUnclaimed("ines", "ines@team.example");
        var link = await Links.Invite(Ada, new(true, IsForGuest: true, [General.Value]), "ines@team.example");

        (await new Client(Node.Url).Post($"/welcome/{link}", ("password", Node.Password))).Is(303);

        Assert.Equal(Role.Guest, (await Get<People>().Get("ines")).Role);
    }

    [Fact]
    public async Task An_invite_to_the_address_of_an_account_in_use_sets_no_password_and_is_accepted_after_signing_in()
    {
        var browser = new Client(Node.Url);
        var link = $"/welcome/{await Links.Invite(Ada, new(true, false, [General.Value]), await GiveEmail(Mei))}";
        (await browser.Post(link, ("username", "second"), ("password", "another password"))).Is(409, "Sign in to accept");
        (await browser.Post($"{link}?handler=accept")).Is(401);

        var signIn = (await browser.Get(link)).Attribute("a.button", "href");
        Assert.Equal(link, (await browser.Post(signIn, ("username", "MEI@team.example"), ("password", Node.Password))).Header("Location"));
        (await browser.Post($"{link}?handler=accept")).Is(303);

        Assert.Equal(["General"], (await browser.Get("/")).Texts("nav .title"));
    }

    [Fact]
    public async Task Someone_who_is_signed_in_accepts_as_themselves_and_keeps_their_role()
    {
        var project = await NewChat("Project", ChatKind.Private);
        var link = $"/welcome/{await Links.Invite(Ada, new(true, IsForGuest: true, [project.Value]))}";
        (await AsMei.Get(link)).Is(200, "Accept as @mei");

        (await AsMei.Post($"{link}?handler=accept")).Is(303);

        Assert.Equal(["Project"], (await AsMei.Get("/")).Texts("nav .title"));
        Assert.Equal(Role.Member, (await Get<People>().Get("mei")).Role);
        (await AsGael.Get(link)).Is(404);
    }

    [Fact]
    public async Task An_invite_whose_groups_are_gone_says_so_and_makes_no_guest_who_would_see_nothing()
    {
        var (browser, project) = (new Client(Node.Url), await NewChat("Project", ChatKind.Private));
        var (partly, wholly) = (
            await Links.Invite(Ada, new(false, true, [project.Value, General.Value])),
            await Links.Invite(Ada, new(false, true, [project.Value])));

        await Get<Members>().Remove(Ada, project, Ada.Id);

        (await browser.Get($"/welcome/{partly}")).Is(200, "Some of the groups that this invite was for are gone");
        (await browser.Post($"/welcome/{wholly}", ("username", "kim"), ("password", Node.Password))).Is(409, "are gone");
        (await AsAda.Get("/admin/people")).Is(200, "1 of its groups is gone");
    }

    [Fact]
    public async Task A_guest_who_is_made_a_member_joins_the_newcomers_groups()
    {
        var guest = await Node.AddPerson("kim", guest: true);
        await Get<GroupAssignments>().SetForNewcomers(Ada, General, on: true);

        (await AsAda.Post($"/admin/people/{guest.Id}?handler=role", ("role", "Member"))).Is(303);
        (await AsAda.Post($"/admin/people/{Mei.Id}?handler=role", ("role", "Admin"))).Is(303);

        Assert.Equal(["ada", "gael", "kim"], (await Get<Members>().In(General)).Select(person => person.Username));
    }
}
