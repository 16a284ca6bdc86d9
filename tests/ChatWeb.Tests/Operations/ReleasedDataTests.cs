using System.Security.Cryptography;
using System.Text;

namespace ChatWeb.Tests.Operations;

/// <summary>What a release has stored must open in every later one. These values and files are added to, and never changed.</summary>
public class ReleasedDataTests : SiteTest
{
    [Theory]
    [InlineData("0001_schema.sql", "2eac160aa97c6ce016bac2da19463158e5f74d472aafaa5ba85beba0be14dfe8")]
    public async Task A_released_migration_is_never_edited(string name, string sha256)
    {
        using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(name));

        var bytes = Encoding.UTF8.GetBytes((await script.ReadToEndAsync()).ReplaceLineEndings("\n"));

        Assert.Equal(sha256, Convert.ToHexStringLower(SHA256.HashData(bytes)));
    }

    [Fact]
    public async Task A_backup_made_by_version_1_0_restores_whole()
    {
        var node = await StartEmptyInstallation();
        await node.Get<Restoring>().Restore(Version1.Backup, overwrite: false);
        var gael = new Client(node.Url, token: "released-token");

        (await gael.Post("/sign-in", ("username", "gael"), ("password", Node.Password))).Is(303);
        (await gael.Post("/hooks/released-webhook", ("payload", """{"text":"Deployed"}"""))).Is(200);

        var general = await gael.Get("/chats/1/messages");
        Assert.Equal(
            ["Which release has the fix, @Gaël?", "The first:\ntab, \\N and 日本語\n(edited)", "This message was deleted.", "My notes", "Deployed"],
            general.Messages);
        general.Is(200, "🎉").Is(200, "1 reply");
        (await gael.Get(general.Attribute(".file", "href"))).Is(200, "attached");
        (await gael.Get("/mentions")).Is(200, "has the fix");
        (await gael.Api("GET", "/chats")).Is(200, "Between us");
        (await gael.Api("GET", "/search?q=日本")).Is(200, "The first");
        (await gael.Api("GET", "/search?q=%5C")).Is(200, "The first");
        (await gael.Api("GET", "/search?q=notes.txt")).Is(200, "My notes");
    }

    [Fact]
    public async Task A_database_of_version_1_0_keeps_its_meaning_and_is_found_by_todays_rules()
    {
        var node = await UpgradedFrom1("""
            insert into people (username, name) values ('dan', 'Dan Young');
            insert into chats (kind, name) values ('Open', 'General');
            insert into members values (1, 1, 0);
            insert into messages (chat_id, sender_id, created, changed, content, words)
            select 1, 1, n, n, '__bold__ 2\*3 for @dan', '2 3 bold dan for' from generate_series(1, 1200) n;
            insert into mentions select id, 1, 1, created from messages
            """);

        var dan = await node.ClientOf(await node.Get<People>().Get("dan"));
        Assert.Equal("bold 2*3 for @Dan Young", (await dan.Get("/chats/1/messages")).Messages[^1]);
        Assert.Equal(["2*3", "Young"], (await dan.Get("/search?q=young+2*3&cursor=2-0")).Texts("mark"));
        (await dan.Post("/settings?handler=username", ("username", "young"))).Is(303);
        (await dan.Post("/chats/1/details?handler=rename", ("name", "Still his to rename"))).Is(303);
        Assert.Equal("bold 2*3 for @Dan Young", (await dan.Get("/chats/1/messages")).Messages[^1]);
    }

    [Fact]
    public async Task Whoever_reacted_late_in_version_1_0_still_finds_their_reaction()
    {
        var node = await UpgradedFrom1("""
            insert into people (username, name) select 'p' || n, 'P' from generate_series(1, 21) n;
            insert into chats (kind, name) values ('Open', 'General');
            insert into members select id, 1, 0 from people;
            insert into messages (chat_id, sender_id, created, changed, content, words) values (1, 1, 1, 1, 'hi', 'hi');
            insert into reactions select 1, '👍', id, id from people
            """);

        var page = await (await node.ClientOf(await node.Get<People>().Get("p21"))).Get("/chats/1");

        Assert.Equal(page.Attribute(".row", "data-reacted"), page.Attribute(".reaction", "data-key"));
    }

    [Fact]
    public async Task Usernames_that_only_a_Turkish_locale_told_apart_both_survive()
    {
        var node = await UpgradedFrom1(
            "insert into people (username, name) values ('Ilker', 'Locked out'), ('ilker', 'Signs in'), ('Isa', 'Alone')",
            SharedServers.Turkish);

        Assert.Equal("Signs in", (await node.Get<People>().Get("ILKER")).Name);
        Assert.Equal("Locked out", (await node.Get<People>().Get("ilker-1")).Name);
        Assert.Equal("Isa", (await node.Get<People>().Get("isa")).Username);
    }

    private async Task<Node> UpgradedFrom1(string rows, string options = "")
    {
        var postgres = await SharedServers.Current.NewDatabase(options);
        await Version1.Fill(postgres, rows);
        return await StartNode($"--ConnectionStrings:Postgres={postgres}");
    }
}
