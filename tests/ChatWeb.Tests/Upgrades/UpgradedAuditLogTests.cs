using ChatWeb.Core.Erasure;

namespace ChatWeb.Tests.Upgrades;

/// <summary>Version 1.1 stored a piece of an English sentence with each audit entry and system message.</summary>
public class UpgradedAuditLogTests : SiteTest
{
    private const string Rows = """
        insert into people (id, username, name, is_admin) values (1, 'ada', 'Ada', true), (2, 'kim', 'Kim', false);
        insert into chats (id, kind, name, head, described) values (1, 'Open', 'Board', 5, 5);
        insert into members (person_id, chat_id, read) values (1, 1, 0);
        insert into chat_events values (1, 5, 'Renamed', 1, null, 'from “Plans” to “Board”');
        insert into audit (deed, actor_id, subject_id, detail, address) values
            ('SignedIn', 1, null, 'a password and a one-time code', ''), ('RoleChanged', 1, 2, 'a guest', ''),
            ('TokenCreated', 2, 2, 'Laptop', ''), ('NameChanged', 2, null, 'from “Kimberly” to “Kim”', '')
        """;

    private Node upgraded;
    private Person admin;
    private Client asAdmin;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var postgres = await SharedServers.Current.NewDatabase();
        await Release.V1_1.Fill(postgres, Rows, new { });
        upgraded = await StartNode($"--ConnectionStrings:Postgres={postgres}");
        admin = await upgraded.Get<People>().Get("ada");
        asAdmin = await upgraded.ClientOf(admin);
    }

    [Fact]
    public async Task Old_entries_read_as_they_did() => Assert.Equal(
        [
            "Kim changed their name from “Kimberly” to “Kim”", "Kim created the API token “Laptop” for Kim", "Ada made Kim a guest",
            "Ada signed in with a password and a one-time code",
        ],
        (await Lines())[^4..]);

    [Fact]
    public async Task An_old_system_message_reads_as_it_did() =>
        Assert.StartsWith(
            "Ada renamed this group from “Plans” to “Board”", (await asAdmin.Get("/chats/1")).Is(200).Texts(".event").Single());

    [Fact]
    public async Task Erasure_removes_the_names_from_old_entries()
    {
        await upgraded.Get<PersonEraser>().Erase(admin, new(2), withMessages: false);

        Assert.Equal(["Erased person changed their name", "Erased person created an API token for Erased person"], (await Lines())[^4..^2]);
        Assert.Empty(await upgraded.Get<Database>().List<long>("select id from audit where audit::text ~ 'Kim|Laptop'"));
    }

    private async Task<string[]> Lines() => (await asAdmin.Get("/admin/record")).Is(200).Texts(".audit-log li > span");
}
