namespace ChatWeb.Tests.Upgrades;

/// <summary>Version 1.1 did not tie links and webhooks to their creators. Kim was an admin, and has left the group.</summary>
public class UpgradedRightsTests : SiteTest
{
    private const string Rows = """
        insert into people (id, username, name, is_admin, is_bot) values
            (1, 'ada', 'Ada', true, false), (2, 'kim', 'Kim', false, false), (3, 'bo', 'Bo', false, false), (4, 'hook', 'Builds', false, true);
        insert into chats (id, kind, name) values (1, 'Private', 'Board');
        insert into members (person_id, chat_id, read) values (1, 1, 0);
        insert into webhooks (hash, chat_id, bot_id, created_by) values (@hook, 1, 4, 2);
        insert into links (hash, kind, person_id, expires_at) values
            (@byKim, 'Reset', 3, now() + interval '5 days'), (@byAda, 'Reset', 3, now() + interval '6 days');
        insert into audit (at, deed, actor_id, subject_id, detail, address) values
            (now() - interval '2 days', 'PasswordLinkMade', 2, 3, '', ''), (now() - interval '1 day', 'PasswordLinkMade', 1, 3, '', ''),
            (now() - interval '9 days', 'SignedIn', 2, null, 'a rescue link', '')
        """;

    private Node upgraded;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var postgres = await SharedServers.Current.NewDatabase();
        await Release.V1_1.Fill(
            postgres, Rows, new { hook = Secret.Hash("hook"), byKim = Secret.Hash("byKim"), byAda = Secret.Hash("byAda") });
        upgraded = await StartNode($"--ConnectionStrings:Postgres={postgres}");
    }

    [Fact]
    public async Task Only_the_password_link_of_the_former_admin_ends()
    {
        (await new Client(upgraded.Url).Get("/welcome/byKim")).Is(404);
        Assert.Equal("ada", (await upgraded.Get<AccountLinks>().Open("byAda", AccountLinkKind.Reset)).Creator);
    }

    [Fact]
    public async Task Someone_who_had_signed_in_is_not_taken_for_unclaimed() => Assert.Equal(
        [("kim", false), ("ada", true), ("bo", true)],
        (await upgraded.Get<Core.Provisioning.AccountList>().All()).Select(account => (account.Username, account.IsUnclaimed)));

    [Fact]
    public async Task The_webhook_goes_on_posting_and_is_listed_for_the_admins()
    {
        var ada = await upgraded.ClientOf(await upgraded.Get<People>().Get("ada"));

        (await ada.Post("/hooks/hook", ("payload", """{"text": "built"}"""))).Is(200);
        Assert.Equal(["Builds"], (await ada.Get("/admin/bots")).Texts("#orphans a"));
    }
}
