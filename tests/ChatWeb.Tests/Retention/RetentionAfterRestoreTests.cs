using ChatWeb.Core.Backup;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Retention;

namespace ChatWeb.Tests.Retention;

/// <summary>What an import or a restore brings back.</summary>
public class RetentionAfterRestoreTests : SiteTest
{
    [Fact]
    public async Task What_a_later_import_brings_back_goes_with_the_next_run()
    {
        await AsAda.Upload(General, "old.txt", [1], "old");
        var root = await SendMessage("question");
        await AgeBy(days: 2);
        await Reply(root, "answer");
        await Get<Database>().Run("update chats set source_id = 'CGENERAL'");
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        await Retain(days: 1);
        await ApplyRetention();

        await Get<Importer>().Run(Folder["export.zip"]);
        await ApplyRetention();

        Assert.Equal(["", "answer"], await Stored());
        Assert.Empty(Directory.GetFiles(Get<FileSettings>().Folder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_backup_from_before_a_rule_and_a_hold_undoes_neither()
    {
        var held = await NewChat("Held");
        await Task.WhenAll(SendMessage("old"), SendMessage("evidence", held), SendMessage("by Gaël", from: Gael));
        await AgeBy(days: 2);
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await Retain(days: 1);
        await Get<Holds>().SetOnGroup(Ada, held, on: true);
        await Get<Holds>().SetOnPerson(Ada, Gael.Id, on: true);

        await Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: true);
        await ApplyRetention();

        Assert.Equal([["by Gaël"], ["evidence"]], [await Stored(), await Stored(held)]);
    }

    [Fact]
    public async Task A_backup_brings_its_rules_to_an_empty_installation()
    {
        await Retain(days: 9);
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        var other = await StartEmptyInstallation();

        await other.Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: false);

        Assert.Equal(9, (await other.Get<SiteRetentionEditor>().Read()).Days);
    }
}
