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
        await node.Get<Backups>().Restore(Path.Combine(AppContext.BaseDirectory, "Operations/backup-1.0.zip"), overwrite: false);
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
    }
}
