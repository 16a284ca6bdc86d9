using ChatWeb.Core.Backup;
using ChatWeb.Core.Jobs;
using ChatWeb.Hosting;

namespace ChatWeb.Tests.Monitoring;

public class StatusTests : SiteTest
{
    [Fact]
    public async Task A_site_in_good_order_says_so_on_the_admins_first_tab()
    {
        await using var mails = await MailServer.Start();
        await Get<BackupWriter>().Write(Folder["backup.zip"]);

        var page = await Status(await StartNode(mails.Setting, "--PathBase=/chat"));

        Assert.Equal(("Status", "All is well"), (page.Texts(".tabs a")[0], page.Texts("#health h2")[0]));
        Assert.Equal(["Version", "Nodes", "PostgreSQL", "Redis", "Uploads", "Backups", "Mail", "Push"], page.Texts(".checks dt"));
        page.Is(200, $"ChatWeb {BuildInfo.Version}").Is(200, $"127.0.0.1:{mails.Port} answers").Is(200, Folder["backup.zip"]);
        Assert.Empty(mails.Attempts);
    }

    [Fact]
    public async Task Problems_come_first_with_their_cure_and_the_doctor_finds_the_same()
    {
        await File.WriteAllTextAsync(Folder["file"], "");
        string[] broken =
        [
            $"--ConnectionStrings:Redis=127.0.0.1:{ChildProcess.FreePort()}", $"--Mail:Url=smtp://127.0.0.1:{ChildProcess.FreePort()}",
            $"--Outbound:Proxy=http://chat:secret@127.0.0.1:{ChildProcess.FreePort()}", $"--Files:Folder={Folder["file"]}",
            "--PublicUrl=http://chat.team.example", "--Ldap:Url=ldap://127.0.0.1",
        ];

        var page = await Status(await StartNode(broken));
        var (code, output) = await Command(["doctor", .. broken]).Exit();

        string[] problems = ["Redis", "Uploads", "Mail", "Outbound proxy", "Signing in"];
        Assert.Equal(
            [.. problems.Select(area => $"{area}, a problem:"), "Backups, a warning:", "HTTPS, a warning:"], page.Texts(".finding b"));
        page.Is(200, "Check that it runs").Is(200, "Set Backup:Folder");
        Assert.Equal(1, code);
        Assert.Contains($"Something is wrong with: {string.Join(", ", problems)}.", output);
        Assert.DoesNotContain("secret", page.Text + output);
    }

    [Fact]
    public async Task The_doctor_passes_a_site_that_has_only_warnings() =>
        Assert.Matches("(?s)warning  Backups: None has been made.*\nok       PostgreSQL: Version", await Command("doctor").Success());

    [Fact]
    [FreshSite]
    public async Task A_node_is_listed_while_it_runs_and_one_that_died_is_a_warning()
    {
        await using (await Node.Start(Folder.Root, Installation))
            Assert.Equal(2, (await Status()).Texts("#nodes li").Length);
        Assert.Single((await Status()).Texts("#nodes li"));

        await using var other = Command("serve", "--urls", "http://127.0.0.1:0");
        var url = await other.Url();
        await other.Stop("KILL");
        await Get<Database>().Run("update nodes set seen_at = now() - interval '5 minutes'");

        (await Status()).Is(200, $"({url}) has gone silent").Is(200, "Silent for 5 min");
    }

    [Fact]
    public async Task A_backup_that_is_overdue_and_a_push_that_was_refused_are_told()
    {
        var node = await StartNode($"--Backup:Folder={Folder["backups"]}");
        await Get<Database>().Run(
            "insert into backup_state (made_at, path, size, leased_until) values (now() - interval '5 days', 'old.zip', 1, now() + '10 min')");
        await Get<JobHealth>().RecordFailure("Push", "push.example answered 403. It says: BadJwtToken");

        var findings = (await Status(node)).Texts(".finding");

        Assert.Matches("(?s)a problem.*made 5 days ago", findings[0]);
        Assert.Matches("(?s)a warning.*BadJwtToken", findings[1]);
    }

    [Fact]
    public async Task Uploads_that_are_gone_are_a_problem()
    {
        await AsGael.Upload(General, "plan.txt", [1]);

        Directory.Move(Folder["uploads"], Folder["unmounted"]);

        Assert.Contains("The newest upload is not in", (await Status()).Texts(".finding.refused")[0]);
    }

    [Fact]
    public async Task Disk_use_is_by_chat_with_all_direct_chats_as_one()
    {
        await AsGael.Upload(await NewChat("Design <b>"), "large.bin", new byte[3 << 20]);
        foreach (var partner in new[] { Ada, Mei })
            await AsGael.Upload(await Get<ChatCreator>().GetOrCreateDirect(Gael, [partner]), "small.bin", new byte[1 << 20]);
        await SendMessage("only text");

        var page = await Status();

        Assert.Equal(["Design <b>", "All direct chats", "General", "Gaël"], page.Texts(".usage td:first-child"));
        Assert.Equal(["3 MB", "2 MB", "–", "5 MB"], page.Texts(".usage td:last-child"));
    }

    [Fact]
    public async Task Active_people_are_counted_by_when_they_last_looked()
    {
        await Get<Database>().Run(
            "insert into last_seen values (@ada, clock_stamp()), (@gael, clock_stamp() - 3 * @MicrosecondsPerDay)",
            new { ada = Ada.Id, gael = Gael.Id, TimeSpan.MicrosecondsPerDay });

        Assert.Equal(["1", "1", "2", "2", "3"], (await Status()).Texts("#active dd"));
    }

    private async Task<TestResponse> Status(Node node = null) => (await AsAda.At((node ?? Node).Url).Get("/admin/status")).Is(200);
}
