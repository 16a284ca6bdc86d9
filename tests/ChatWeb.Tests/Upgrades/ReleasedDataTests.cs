using System.Security.Cryptography;
using System.Text;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Import;
using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Upgrades;

/// <summary>What a release has stored must open in every later one. These values and files are added to, and never changed.</summary>
public class ReleasedDataTests : SiteTest
{
    [Theory]
    [InlineData("0001_schema.sql", "2eac160aa97c6ce016bac2da19463158e5f74d472aafaa5ba85beba0be14dfe8")]
    [InlineData("0002_text_format.sql", "da13964e780eeb1b75e0f03955cefab7cca4374bdf2a60994cd06306753ef130")]
    [InlineData("0003_unindexed.sql", "79ea73eafa95a81b8a14e7db7b46fca9944894b18a89760d50f465b6980d3a81")]
    [InlineData("0004_read_marks.sql", "e0cc11c6c403a4cc3132370853cd84b3efe075d783b8e6e729e72aa06243ba6b")]
    [InlineData("0005_username_collation.sql", "eabcb6f5a212e9d44430e52ee93fe7a713b1a65efc0c14f4b44d7032c7300659")]
    [InlineData("0006_cache_traces.sql", "7332e78010c5d740c23f2a41ab01c0972a0960b643d175b0a22fc47e92d9fd6f")]
    [InlineData("0007_follow_ups.sql", "3468bc365f561061e5f411a7536387a7ed4ba1a6671d723af8dd889dfa6cbdfc")]
    [InlineData("0008_group_mentions.sql", "d2acb93065f900512d7fe90db17c24754f1793cbc699e590c4aa418a6d742122")]
    [InlineData("0009_notifications.sql", "ad191b7d44108921f717d76e16af94a6fe0be0e882ef046160ceb8db2701f1fd")]
    [InlineData("0010_audit.sql", "4ffe89c6dce0e9bdccbefd2543bf08ccf4ac0b3f8b533cc6f4eddefb5d4417a0")]
    [InlineData("0011_roles.sql", "e2ac5e9a73b2d458a769c520da1184a616633817921b29280c0704b55cbfa7fc")]
    [InlineData("0012_signing_in.sql", "9feadba874d4a6a680a06d59c2101aff6e398588158943dc7a234dc525ec2439")]
    [InlineData("0013_threads.sql", "dcfc7c2fc8cac352fdd04421c0809613a556420a51380b71166a7094a131d44a")]
    [InlineData("0014_files.sql", "983d8b0d74759dd852044e7a5c04c64227053aba417f737770b2546423fc1311")]
    [InlineData("0015_profiles.sql", "1c3c0e8ca4f66d20253e0e3282c12a5396fd8e1624e8c8e818e2aafb921e8721")]
    [InlineData("0016_custom_emoji.sql", "c6666b06fb9470d889ae20412118d4302617f17bcd586cf3bc63cd6d93a55d69")]
    [InlineData("0017_links.sql", "591e6277b0f49b00a1dea4776464aaac73c63f3d7b649869d05b1ee87e82efb5")]
    [InlineData("0018_keeping.sql", "f916c687efb36bd7c567b5c95bce25493cc71f085935cca146c06adf9ebe74d6")]
    [InlineData("0019_chat_list.sql", "f6b19f0e98da514caa06d7474485fdaeaa69ebe13495b54ceffb881f93cecc65")]
    [InlineData("0020_imports.sql", "5ef49c1a989d0fb05300dc7b30e839bccc3ce75dffbf3f8bdca424ab923a1643")]
    [InlineData("0021_bots.sql", "bd1ee5de9458943a3518927799ae2e46f74ae7f3b6144190112df70d240e26ed")]
    [InlineData("0022_many_people.sql", "9a0cf13ccf00268bff6b718b75a261b1207e28bba244ff610f3f5b6176f425f3")]
    [InlineData("0023_no_older_nodes.sql", "cbaf058387b18ba68b5f31f5548f9ed82a9133c237105e8d1e22c6adb2471692")]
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
        await node.Get<BackupRestorer>().Restore(Release.V1_0.Backup, overwrite: false);
        var gael = new Client(node.Url, token: "released-token");

        (await gael.Post("/sign-in", ("username", "gael"), ("password", Node.Password))).Is(303);
        (await gael.Post("/hooks/released-webhook", ("payload", """{"text":"Deployed"}"""))).Is(200);

        var general = await gael.Get("/chats/1/messages");
        Assert.Equal(
            ["Which release has the fix, @Gaël?", "The first:\ntab, \\N and 日本語\n(edited)", "This message was deleted.", "My notes",
                "Deployed"],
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
    public async Task A_backup_made_by_version_1_1_restores_whole()
    {
        var node = await StartEmptyInstallation();
        await node.Get<BackupRestorer>().Restore(Release.V1_1.Backup, overwrite: false);
        var gael = new Client(node.Url, token: "released-token");

        (await gael.Post("/sign-in", ("username", "gael"), ("password", Node.Password))).Is(303);
        Assert.Equal(["@", "1"], (await gael.Get("/inbox")).Texts(".favourite :is(.mentioned, .count)"));
        Assert.Single((await gael.Get("/threads")).Messages);
        (await gael.Get("/saved")).Is(200, "Still unread");
        (await gael.Post("/hooks/released-webhook", ("payload", """{"text":"Deployed"}"""))).Is(200);

        var releases = (await gael.Get("/chats/1/messages")).Is(200, "Pinned").Is(200, "2 replies").Is(200, "Deployed");
        Assert.Equal(["1", "日本語"], releases.Texts("td"));
        (await gael.Get(releases.Attribute(".file", "href"))).Is(200, "attached");
        foreach (var picture in new[] { releases.Attribute(".text img", "src"), releases.Attribute(".picture img", "src") })
            Assert.NotEmpty(await gael.Bytes(picture));
        Assert.Equal(["Ada", "Gaël", "helper", "Mei"], (await gael.Get("/chats/1/details")).Texts("#member-list .name"));
    }

    [Fact]
    public async Task An_export_made_by_version_1_1_imports_whole()
    {
        var report = await Get<Importer>().Run(Release.Fixture("export-1.1.zip"), new(Join: Mei));

        var releases = await Get<Database>().Find<ChatId>("select id from chats where name = 'Releases'");
        var shown = (await AsMei.Get($"/chats/{releases}/messages")).Is(200, "Pinned").Is(200, "2 replies");
        Assert.Equal(10, report.Imported);
        (await AsMei.Get(shown.Attribute(".file", "href"))).Is(200, "attached");
    }

    [Fact]
    public async Task A_database_of_version_1_1_keeps_what_was_read_past_the_mark()
    {
        var node = await UpgradedFrom(Release.V1_1, """
            insert into people (username, name) values ('dan', 'Dan'), ('kim', 'Kim');
            insert into chats (kind, name) values ('Open', 'General');
            insert into members (person_id, chat_id, read, read_ahead) values (1, 1, 1, '{3, 5}');
            insert into messages (chat_id, sender_id, created, changed, content, format, words)
            select 1, 2, n, n, 'm' || n, 'Chat', '' from generate_series(1, 6) n
            """);

        Assert.Equal(3, (await node.Get<ChatList>().Of(new PersonId(1))).Single().Unread);
    }

    [Fact]
    public async Task A_database_of_version_1_0_keeps_its_meaning_and_is_found_by_todays_rules()
    {
        var node = await UpgradedFrom(Release.V1_0, """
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
        var node = await UpgradedFrom(Release.V1_0, """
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
        var node = await UpgradedFrom(
            Release.V1_0,
            "insert into people (username, name) values ('Ilker', 'Locked out'), ('ilker', 'Signs in'), ('Isa', 'Alone')",
            SharedServers.Turkish);

        Assert.Equal("Signs in", (await node.Get<People>().Get("ILKER")).Name);
        Assert.Equal("Locked out", (await node.Get<People>().Get("ilker-1")).Name);
        Assert.Equal("Isa", (await node.Get<People>().Get("isa")).Username);
    }

    private async Task<Node> UpgradedFrom(Release release, string rows, string options = "")
    {
        var postgres = await SharedServers.Current.NewDatabase(options);
        await release.Fill(postgres, rows);
        return await StartNode($"--ConnectionStrings:Postgres={postgres}");
    }
}
