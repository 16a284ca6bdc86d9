using ChatWeb.Mail;

namespace ChatWeb.Tests.Notifications;

public class AccountMailTests : NotifyingTest
{
    private const string Address = "gael@team.example";

    private Client Stranger => new(Node.Url);

    [Fact]
    public async Task An_address_counts_only_once_its_link_is_confirmed()
    {
        (await AddAddress(AsGael, " gael@TEAM.example ")).Is(303);
        var link = (await Mails.Receives(Address)).Link(Site, "verify");

        (await Stranger.Get(link)).Is(200, "Confirm address");
        (await Stranger.Post(link.Replace("verify", "welcome"), ("username", "thief"), ("password", Node.Password))).Is(404);
        Assert.Equal(new(null, Address), await Get<EmailAddresses>().Of(Gael.Id));
        (await Stranger.Post(link)).Is(200, "Address confirmed");
        Assert.Equal(new(Address, null), await Get<EmailAddresses>().Of(Gael.Id));
        (await Stranger.Post(link)).Is(404, "was used");

        await AddAddress(AsGael, "new@team.example");
        (await AsGael.Get((await Mails.Receives("new@team.example")).Link(Site, "verify"))).Is(200, "Address confirmed");
        await AsGael.Post("/settings?handler=removeEmail");
        Assert.Equal(new(null, null), await Get<EmailAddresses>().Of(Gael.Id));
    }

    [Fact]
    public async Task An_open_browser_cannot_add_an_address_without_a_recent_sign_in()
    {
        await Node.AgeSignIns();
        Assert.Empty((await AsGael.Get("/settings")).Texts("[name=email]"));

        var refused = (await AddAddress(AsGael, "thief@team.example")).Is(403, "recent sign-in");

        Assert.Equal("thief@team.example", refused.Attribute("[name=email]", "value"));
        Assert.Equal(new(null, null), await Get<EmailAddresses>().Of(Gael.Id));
    }

    [Fact]
    public async Task Another_accounts_address_is_told_only_to_whoever_reads_its_mail()
    {
        await GiveEmail(Gael);

        (await AddAddress(AsMei, "GAEL@team.example")).Is(303);

        (await AsMei.Get((await Mails.Receives("GAEL@team.example")).Link(Site, "verify"))).Is(409, "another account");
    }

    [Fact]
    public async Task A_refused_address_comes_back_with_the_reason_and_mails_are_limited()
    {
        (await AddAddress(AsGael, "a@b.example\r\nBcc: c@d.example")).Is(400, "Enter one e-mail address");
        var refused = (await AddAddress(AsGael, "unknown@team.example")).Is(424, "550: No such mailbox");
        Assert.Equal("unknown@team.example", refused.Attribute("[name=email]", "value"));
        Assert.Null((await Get<EmailAddresses>().Of(Gael.Id)).Pending);

        for (var i = 2; i <= AccountMail.MaxVerifications + 1; i++)
            (await AddAddress(AsGael, Address)).Is(i > AccountMail.MaxVerifications ? 429 : 303);
    }

    [Fact]
    public async Task A_mailed_invite_works_once_and_brings_its_address_along()
    {
        (await AsGael.Post("/admin/people?handler=mail", ("email", "kim@team.example"))).Is(403);
        (await AsAda.Post("/admin/people?handler=mail", ("email", "kim@team.example"))).Is(303);
        var mail = await Mails.Receives("kim@team.example");
        var link = mail.Link(Site, "welcome");
        Assert.Equal(("Ada invites you to ChatWeb", Site + link), (mail.Subject, mail.Page.Links.Single().GetAttribute("href")));

        (await Stranger.Post(link, ("username", "gael"), ("password", Node.Password))).Is(409, "is taken");
        (await Stranger.Post(link, ("username", "kim"), ("password", Node.Password))).Is(303);

        (await Stranger.Post(link, ("username", "second"), ("password", Node.Password))).Is(404);
        Assert.Equal((await Get<People>().Get("kim")).Id, await Get<EmailAddresses>().Owner("Kim@team.example"));
        (await AsAda.Post("/admin/people?handler=mail", ("email", "kim@team.example"))).Is(303);
        Assert.Contains("Accept as @kim", (await Mails.Receives("kim@team.example", 2)).Text);
    }

    [Fact]
    public async Task A_forgotten_password_is_reset_by_mail_and_every_name_gets_the_same_answer()
    {
        await GiveEmail(Gael);
        await GiveEmail(Mei);
        await Get<Deactivation>().Set(Ada, Mei.Id, true);
        var answers = new HashSet<string>();
        foreach (var name in new[] { "nobody", "nobody@team.example", "ada", "mei", "\0", "Gael", Address, Address, Address })
        {
            var response = await Stranger.Send(HttpMethod.Post, "/forgot", Client.Form(("name", name)), [("Host", "thief.example")]);
            answers.Add($"{response.Status} {response.Header("Location")} {response.Text}");
            await Node.WaitForJobs();
        }
        (await Stranger.Get(Assert.Single(answers).Split(' ')[1])).Is(200, "If that account has a confirmed e-mail address");
        var link = (await Mails.Receives(Address, PasswordResetMail.MaxPerPerson)).Link(Site, "welcome");
        Assert.Equal(PasswordResetMail.MaxPerPerson, Mails.Attempts.Count());

        (await Stranger.Post(link, ("password", "a new password"))).Is(303);

        (await Stranger.Post("/sign-in", ("username", "gael"), ("password", "a new password"))).Is(303);
        (await AsGael.Get("/")).Is(302);
        (await Stranger.Get((await Mails.Receives(Address)).Link(Site, "welcome"))).Is(404);
    }

    [Fact]
    public async Task A_password_link_ends_with_the_address_that_it_went_to()
    {
        await GiveEmail(Gael);
        await Stranger.Post("/forgot", ("name", "gael"));
        var link = (await Mails.Receives(Address)).Link(Site, "welcome");
        (await Stranger.Get(link)).Is(200);

        await GiveEmail(Gael, "new@team.example");

        (await Stranger.Get(link)).Is(404);
    }

    [Fact]
    public async Task Without_PublicUrl_links_lead_to_where_an_admin_last_signed_in()
    {
        var stranger = new Client((await StartNode("--PublicUrl=")).Url, keepsCookies: false);
        foreach (var (username, host) in new[] { ("ada", "old.example"), ("ada", "team.example:8443"), ("gael", "thief.example") })
        {
            (await stranger.Send(HttpMethod.Post, "/sign-in", Client.Form(("username", username), ("password", Node.Password)),
                [("Host", host)])).Is(303);
        }

        (await AsAda.At(stranger.Url).Post("/admin/notifications?handler=test", ("email", Address))).Is(303);

        Assert.Contains("\nhttp://team.example:8443/\n", (await Mails.Receives(Address)).Text);
    }

    [Fact]
    public async Task The_command_line_adds_a_person_with_a_verified_address()
    {
        await using var add = ChildProcess.ChatWeb(
            ["user", "add", "kim", "--email", "kim@team.example", "--data", Folder.Root, .. Installation], Node.Password);
        await add.Success();

        Assert.Equal((await Get<People>().Get("kim")).Id, await Get<EmailAddresses>().Owner("kim@team.example"));
    }

    [Fact]
    public async Task Without_a_mail_server_no_page_offers_mail()
    {
        var asAda = AsAda.At((await StartNode("--Mail:Url=")).Url);

        foreach (var path in new[] { "/settings", "/settings/notifications", "/admin/people", "/admin/notifications", "/forgot", "/sign-in" })
            Assert.Empty((await asAda.Get(path)).Is(200).Texts("[type=email], [name=mail], [href$=forgot]"));
        (await asAda.Post("/admin/people?handler=mail", ("email", Address))).Is(409, "Mail:Url");
        Assert.Empty(await Get<AccountLinks>().Invites());
    }

    private static Task<TestResponse> AddAddress(Client client, string address) =>
        client.Post("/settings?handler=email", ("email", address));
}
