using ChatWeb.Core.Provisioning;

namespace ChatWeb.Tests.Provisioning;

public class WelcomeLinkTests : SiteTest
{
    private const string MailAll = "/admin/people?handler=mailLinks";

    [Fact]
    public async Task One_action_mails_everyone_their_link_and_the_page_counts_who_is_in()
    {
        await using var mail = await MailServer.Start();
        var ada = AsAda.At((await StartNode(mail.Setting, "--PathBase=/chat")).Url);
        foreach (var username in (string[])["ines", "busy", "unknown"])
            await Node.AddUnclaimed(username, $"{username}@team.example");
        await Node.AddUnclaimed("left");
        (await ada.Get("/admin/people")).Is(200, "3 of 6 are in");

        (await ada.Post(MailAll)).Is(303);

        var ines = new Client(ada.Url);
        var link = (await mail.Receives("ines@team.example")).Link(ada.Url, "welcome");
        (await ines.Post(link, ("name", "Inès"), ("password", Node.Password))).Is(303);
        (await ines.Get("/settings")).Is(200, "Inès").Is(200, "ines@team.example");
        (await ines.Get(link)).Is(404, "If you have your account, sign in");
        (await ines.Get((await mail.Receives("busy@team.example")).Link(ada.Url, "welcome"))).Is(200, "Your account is ready");
        await Wait.Until(async () => (await ada.Get("/admin/people")).Texts(".states a") is ["Link mailed: 1", "Mail failed: 1", _]);
        Assert.Contains("550", (await ada.Get("/admin/people?state=MailFailed")).Is(200, "4 of 6 are in").Texts(".accounts li").Single());

        (await ada.Post(MailAll)).Is(303);
        Assert.Equal(4, (await ada.Get("/admin/record")).Texts(".audit-log li").Count(entry => entry.Contains("welcome link mailed")));
    }

    [Fact]
    public async Task Mails_wait_in_the_queue_for_another_node_and_end_with_their_makers_rights()
    {
        await using var mail = await MailServer.Start();
        var stopped = await StartNode(mail.Setting);
        await stopped.Stop<Workers.JobWorker>();
        var (ines, bo) = (await Node.AddUnclaimed("ines", "ines@team.example"), await Node.AddUnclaimed("bo", "bo@team.example"));
        await Get<Roles>().Set(Ada, Mei.Id, Role.Admin);
        await stopped.Get<WelcomeLinks>().Mail(Mei.Id, [bo.Id]);
        await stopped.Get<WelcomeLinks>().Mail(Ada.Id, [ines.Id]);
        await Get<Roles>().Set(Ada, Mei.Id, Role.Member);

        await StartNode(mail.Setting);

        await mail.Receives("ines@team.example");
        await Wait.Until(async () => await Get<Database>().Find<long>("select count(*) from jobs") == 0);
        Assert.Empty(mail.DeliveredTo("bo@team.example"));
    }

    [Fact]
    public async Task Without_mail_the_links_come_as_a_file_in_which_a_formula_stays_text()
    {
        string[] names = ["=cmd|x", "+1", "-1", "@sum", "a;=1"];
        foreach (var (number, name) in names.Index())
            await Node.AddUnclaimed($"p{number}", name: name);

        var file = await DownloadAll();

        var lines = file.Text.TrimStart('\uFEFF').Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Skip(1).Order().ToList();
        Assert.Equal(["\"'=cmd|x\"", "\"'+1\"", "\"'-1\"", "\"'@sum\"", "\"a;=1\""], lines.Select(line => line.Split(',')[1]));
        (await new Client(Node.Url).Post(lines[0].Split(',')[3], ("password", Node.Password))).Is(303);
        (await AsAda.Get("/admin/people")).Is(200, "4 of 8 are in");
        await DownloadAll();
        (await new Client(Node.Url).Get(lines[1].Split(',')[3])).Is(404);
    }

    [Fact]
    public async Task A_link_opens_no_account_that_has_been_claimed_another_way()
    {
        var ines = await Node.AddUnclaimed("ines");
        var link = (await Get<WelcomeLinks>().Make(Ada.Id, [ines.Id, Gael.Id])).Single();

        (await AsAda.Get($"/welcome/{link.Secret}")).Is(200, "You are signed in as");
        await Get<Credentials>().StartSignIn(ines.Id);

        (await new Client(Node.Url).Post($"/welcome/{link.Secret}", ("password", Node.Password))).Is(404);
    }

    [Fact]
    public async Task A_link_joins_single_sign_on_to_its_account_whatever_the_address()
    {
        await using var provider = await IdentityProvider.Start();
        var browser = new Client((await StartNode(["--Oidc:Only=true", .. provider.Settings])).Url);
        var links = await Get<WelcomeLinks>().Make(Ada.Id, [(await Node.AddUnclaimed("bo")).Id, (await Node.AddUnclaimed("ines")).Id]);
        async Task<string> Start(WelcomeLink link) => (await browser.Get($"/welcome/{link.Secret}")).Attribute("a[href*='/sso']", "href");

        (await provider.SignOn(browser, new { sub = "1" }, await Start(links[0]))).Is(303);

        Assert.Equal("bo", (await browser.Get("/settings")).Attribute("[name=username]", "value"));
        (await provider.SignOn(browser, new { sub = "1" }, await Start(links[1]))).Is(409, "merge");
    }

    [Fact]
    public async Task Someone_who_is_not_in_yet_is_mailed_no_messages()
    {
        await using var mail = await MailServer.Start();
        await StartNode(mail.Setting, "--Notify:MailDelay=0s");
        await Node.Stop<Workers.ChangeFeedWorker>();
        var (kim, _) = await Get<AccountEditor>().Add(Ada.Id, new("kim", "Kim", null, Email: "kim@team.example"));
        await Get<Members>().Add(Ada, General, [kim]);
        var address = await GiveEmail(Gael);

        await SendMessage("@kim @gael");

        await mail.Receives(address);
        await Wait.Until(async () => await Get<Database>().Find<long>("select count(*) from jobs") == 0);
        Assert.Empty(mail.DeliveredTo("kim@team.example"));
    }

    private async Task<TestResponse> DownloadAll()
    {
        var path = (await AsAda.Get("/admin/people")).Attribute("a[href*=DownloadLinks]", "href");
        return (await AsAda.Post(path, ("ids", (await AsAda.Get(path)).Attribute("[name=ids]", "value")))).Is(200);
    }
}
