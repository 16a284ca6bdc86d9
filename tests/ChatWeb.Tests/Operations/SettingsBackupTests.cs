using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Backup;

namespace ChatWeb.Tests.Operations;

public class SettingsBackupTests : SiteTest
{
    private string Restored => Folder["new/appsettings.json"];

    [Fact]
    public async Task A_restore_writes_the_backups_settings_without_its_servers_and_file_store_and_says_so()
    {
        await File.WriteAllTextAsync(Folder["appsettings.json"], $$"""
            { // Saved by an editor that likes UTF-16.
              "Mail": { "Url": "smtp://127.0.0.1:1" }, "Mail": { "From": "chat@team.example" },
              "connectionStrings": { "Postgres": "Host=/old" }, "Files:Folder": "{{Folder["uploads"]}}",
            }
            """, Encoding.Unicode);
        Assert.Contains("The backup includes", await Command("backup", Folder["backup.zip"]).Success());

        var output = await ChildProcess.ChatWeb([
            $"--ConnectionStrings:Postgres={await SharedServers.Current.NewInstallation()}", Installation[1],
            "restore", Folder["backup.zip"], "--data", Folder["new"]]).Success();

        Assert.Contains($"Wrote {Restored} from the backup, without connectionStrings and Files:Folder", output);
        Assert.Equal("""{"Mail":{"Url":"smtp://127.0.0.1:1"},"Mail":{"From":"chat@team.example"}}""",
            Regex.Replace(await File.ReadAllTextAsync(Restored), @"\s", ""));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Restored));
    }

    [Fact]
    public async Task A_restore_leaves_settings_that_are_there()
    {
        await File.WriteAllTextAsync(Folder["appsettings.json"], """{"PathBase": "/old"}""");
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await File.WriteAllTextAsync(Folder["appsettings.json"], "{}");

        var settings = await Get<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: true);

        Assert.Equal((SettingsOutcome.KeptOwn, "{}"), (settings.Outcome, await File.ReadAllTextAsync(Folder["appsettings.json"])));
    }

    [Fact]
    public async Task An_export_that_cannot_find_an_upload_fails_and_names_it()
    {
        await AsAda.Upload(General, "plans.txt", [1]);
        Directory.Delete(Folder["uploads"], recursive: true);

        var (code, output) = await Command("export", Folder["export.zip"]).Exit();

        Assert.Equal(1, code);
        Assert.Contains("without 1 uploads (such as plans.txt)", output);
    }
}
