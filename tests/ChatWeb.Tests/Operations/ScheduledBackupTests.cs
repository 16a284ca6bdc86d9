using System.IO.Compression;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Files;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Tests.Operations;

public class ScheduledBackupTests : SiteTest
{
    private string Backups => Folder["backups"];

    private string[] Names => [.. Directory.GetFiles(Backups).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    [Fact]
    public async Task A_node_makes_backups_by_itself_and_the_last_one_restores()
    {
        await SendMessage("precious");
        await using (var node = await Node.Start(
            Folder.Root, [.. Installation, $"--Backup:Folder={Backups}", "--Backup:Every=1s", "--Backup:Keep=2"]))
        {
            await Wait.Until(() => Get<Database>().Find<bool>("select count(*) > 3 from audit where deed = 'BackedUp'"));
        }

        var empty = await StartEmptyInstallation();
        await empty.Get<BackupRestorer>().Restore(Path.Combine(Backups, Names[^1]), overwrite: false);

        Assert.Equal(2, Names.Length);
        Assert.Equal("precious", await empty.Get<Database>().Find<string>("select content from messages"));
    }

    [Fact]
    public async Task Of_nodes_that_look_together_one_makes_the_days_backup()
    {
        var tried = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Scheduler().RunIfDue()));

        Assert.Single(tried, each => each);
        Assert.Matches(@"^chatweb-\d{8}T\d{6}Z-\w{8}\.zip$", Assert.Single(Names));
    }

    [Fact]
    public async Task Only_this_sites_oldest_scheduled_backups_go()
    {
        var own = await Older(3);
        string[] others = ["notes.zip", "chatweb-20200101T000000Z-0ther1d5.zip", own[0].Replace(".zip", "-manual.zip")];
        Array.ForEach(others, name => File.WriteAllText(Path.Combine(Backups, name), ""));

        await Scheduler(keep: 2).RunIfDue();

        Assert.Equal([own[2]], Names.Intersect(own));
        Assert.Equal(others.Length + 2, Names.Length);
    }

    [Fact]
    public async Task A_failure_is_mailed_once_and_shown_until_a_backup_succeeds()
    {
        await using var mails = await MailServer.Start();
        var (node, address) = (await StartNode(mails.Setting), await GiveEmail(Ada));
        await File.WriteAllTextAsync(Backups, "a file where the folder belongs");
        var scheduler = Scheduler(node);

        await scheduler.RunIfDue();
        Assert.False(await scheduler.RunIfDue());
        await Get<Database>().Run("update backup_state set retry_at = null");
        Assert.True(await scheduler.RunIfDue());

        Assert.Contains($"cannot write to {Backups}", (await mails.Receives(address)).Text);
        Assert.Equal(1, await Get<Database>().Find<long>("select count(*) from audit where deed = 'BackupFailed'"));
        (await AsAda.Get("/admin/people")).Is(200, "The scheduled backup cannot write");

        File.Delete(Backups);
        await Scheduler(node).RunIfDue();
        Assert.Empty(await Get<NoticeBoard>().All());
    }

    [Fact]
    public async Task A_failure_shows_on_a_node_that_schedules_no_backups_itself()
    {
        await File.WriteAllTextAsync(Backups, "a file where the folder belongs");

        await Scheduler().RunIfDue();

        Assert.Contains("cannot write to", (await AsAda.Get("/admin/status")).Texts(".finding.refused")[0]);
        Assert.Matches(@"chatweb_backup_failing\S* 1", (await AsAda.Get("/metrics")).Text);
    }

    [Fact]
    public async Task A_restart_makes_another_backup_that_day_only_into_a_new_folder()
    {
        await Scheduler().RunIfDue();
        await Get<Database>().Run("update backup_state set scheduled_at = now()");
        Assert.False(await Scheduler().RunIfDue());

        await Get<Database>().Run("update backup_state set folder = '/the/old/one'");

        Assert.True(await Scheduler().RunIfDue());
    }

    [Fact]
    public async Task A_backup_that_lacks_uploads_pushes_out_no_whole_one()
    {
        var own = await Older(1);
        await AsAda.Upload(General, "plan.txt", [1, 2, 3]);
        await Get<IFileStore>().Delete((await LastMessage()).Files[0].Key, default);

        await Scheduler(keep: 1).RunIfDue();

        Assert.Equal((own[0], true), (Names[0], Names[1].EndsWith("-incomplete.zip", StringComparison.Ordinal)));
        Assert.Contains("lacks uploads", Assert.Single(await Get<NoticeBoard>().All()).Description.PlainText);
    }

    [Fact]
    public async Task A_backup_that_would_fill_the_disk_is_not_begun_and_drops_nothing()
    {
        var own = await Older(2);
        await Get<Database>().Run("insert into backup_state (size) values (1e18)");

        await Scheduler(keep: 1).RunIfDue();

        Assert.Equal(own, Names);
        Assert.Contains("does not fit", Assert.Single(await Get<NoticeBoard>().All()).Description.PlainText);
    }

    [Theory]
    [InlineData("a flipped bit")]
    [InlineData("a missing table")]
    [InlineData("a cut end")]
    public async Task Reading_back_finds(string damage)
    {
        await AsAda.Upload(General, "plan.txt", "the plan itself"u8.ToArray());
        var path = Folder["backup.zip"];
        await Get<BackupWriter>().Write(path);
        var bytes = await File.ReadAllBytesAsync(path);
        if (damage == "a flipped bit")
            bytes[bytes.AsSpan().IndexOf("the plan itself"u8)] ^= 1;
        await File.WriteAllBytesAsync(path, damage == "a cut end" ? bytes[..^100] : bytes);
        if (damage == "a missing table")
        {
            await using var zip = await ZipFile.OpenAsync(path, ZipArchiveMode.Update);
            zip.GetEntry("tables/messages").Delete();
        }

        await Assert.ThrowsAsync<InvalidDataException>(() => BackupZip.Verify(path));
    }

    [Fact]
    public async Task A_file_that_fails_its_check_replaces_nothing()
    {
        await File.WriteAllTextAsync(Folder["backup.zip"], "the last good one");

        await Assert.ThrowsAsync<InvalidDataException>(() =>
            SnapshotZip.Write(Get<Database>(), Folder["backup.zip"], (_, _) => Task.FromResult(0), path => BackupZip.Verify(path)));

        Assert.Equal("the last good one", await File.ReadAllTextAsync(Assert.Single(Directory.GetFiles(Folder.Root, "backup*"))));
    }

    [Fact]
    public async Task The_command_takes_a_folder()
    {
        var output = await Command("backup", $"{Backups}/").Success();

        Assert.Equal($"Backed up to {Path.Combine(Backups, Assert.Single(Names))}.", output);
        await Command("backup", Backups).Success();
        Assert.Contains("is a folder", (await Command("restore", Backups).Exit()).Output);
    }

    private BackupScheduler Scheduler(Node node = null, int keep = 7) => ActivatorUtilities.CreateInstance<BackupScheduler>(
        (node ?? Node).Get<IServiceProvider>(), new BackupSettings(Backups, TimeSpan.FromDays(1), keep));

    private async Task<string[]> Older(int count)
    {
        var folder = new BackupFolder(Directory.CreateDirectory(Backups).FullName, (await Core.Data.Installation.Read(Get<Database>())).Id);
        for (var day = 1; day <= count; day++)
            await File.WriteAllTextAsync(folder.NewFile(BackupKind.Scheduled, default(Stamp) + TimeSpan.FromDays(day)), "");
        return Names;
    }
}
