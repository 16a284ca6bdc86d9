using System.IO.Compression;
using ChatWeb.Core.Backup;

namespace ChatWeb.Tests.Operations;

public class DataTests : SiteTest
{
    private string Backup => Folder["backup.zip"];

    [Fact]
    public async Task A_backup_made_during_sends_restores_everything_into_an_empty_installation()
    {
        var file = (await AsAda.Upload(General, "notes.txt", "attached"u8.ToArray())).Attribute(".file", "href");
        await SendMessage("tab\t, backslash \\N and\nnewline");
        var backup = Command("backup", Backup).Success();
        for (var next = 1; !backup.IsCompleted && next < 2000; next++)
            await SendMessage($"m{next}");
        await backup;

        var copy = await StartEmptyInstallation();
        await copy.Get<BackupRestorer>().Restore(Backup, overwrite: false);

        var contents = await copy.Get<Database>().List<string>("select content from messages order by created");
        Assert.Equal(["", "tab\t, backslash \\N and\nnewline", .. Numbered(1, contents.Count - 2)], contents);
        (await AsGael.At(copy.Url).Get(file)).Is(200, "attached");
        (await AsGael.At(copy.Url).Api("POST", $"/chats/{General}/messages", new { content = "life goes on" })).Is(201);
    }

    [Theory]
    [InlineData("backup")]
    [InlineData("export")]
    public async Task Guests_managers_and_mentions_of_old_usernames_come_back(string kind)
    {
        var guest = await Node.AddPerson("kim", "Kim", guest: true);
        var chat = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "News", [guest, Mei], hasManagers: true);
        await SendMessage("hello @kim", chat, Gael);
        await Get<PersonRenamer>().ChangeUsername(guest, "kim.lee");
        await Get<GroupSettings>().SetReadOnly(Gael, chat, on: true);
        var copy = await StartEmptyInstallation();

        await (kind == "backup" ? (Task)Get<BackupWriter>().Write(Backup) : Get<Core.Export.SlackExporter>().Write(Backup));
        await (kind == "backup"
            ? (Task)copy.Get<BackupRestorer>().Restore(Backup, overwrite: false)
            : copy.Get<Core.Import.Importer>().Run(Backup));

        var (kim, groups) = (await copy.Get<People>().Get("kim.lee"), await copy.Get<ChatDirectory>().Summaries());
        Assert.Equal([(false, ""), (true, "Gaël")], groups.Select(group => (group.HasManagers, string.Concat(group.Managers))));
        var page = await (await copy.ClientOf(kim)).Get($"/chats/{groups[1].Id}");
        Assert.Equal((Role.Guest, "hello @Kim", 1), (kim.Role, page.Messages.Single(), page.Texts(".shut").Length));
    }

    [Fact]
    public async Task A_restored_site_keeps_its_name_its_two_factor_methods_its_system_messages_and_its_audit_log()
    {
        var app = await Authenticator.SetUp(AsAda);
        await Get<SiteSettings>().Rename(Ada, "Acme");
        await Get<GroupSettings>().Rename(Ada, General, "Lobby");
        await Get<BackupWriter>().Write(Backup);
        var copy = await StartEmptyInstallation();

        await copy.Get<BackupRestorer>().Restore(Backup, overwrite: false);

        var ada = new Client(copy.Url);
        await ada.Post("/sign-in", ("username", "ada"), ("password", Node.Password));
        (await ada.Post("/sign-in/code", ("code", await app.Next()))).Is(303);
        (await ada.Get($"/chats/{General}")).Is(200, "Acme").Is(200, "renamed this group");
        (await ada.Get("/admin/record")).Is(200, "restored a backup").Is(200, "set up an authenticator app");
    }

    [Fact]
    public async Task Restoring_over_data_needs_a_flag_and_then_no_cache_or_cursor_shows_what_it_took_away()
    {
        await SendMessage("kept");
        await Get<BackupWriter>().Write(Backup);
        var cursor = (await SendMessage("taken away")).Created;
        string[] paths = ["/inbox", $"/chats/{General}", $"/chats/{General}/messages"];
        await Task.WhenAll(paths.Select(path => AsGael.Get(path)));

        var refused = await Command("restore", Backup).Exit();
        Assert.Equal((1, "chatweb: This installation already holds data. Add --force to replace all of it with the backup."), refused);
        await Command("restore", Backup, "--force").Success();

        foreach (var path in paths)
            Assert.DoesNotContain("taken away", (await AsGael.Get(path)).Is(200, "kept").Text);
        (await AsGael.Api("GET", $"/chats/{General}?after={cursor}")).Is(200, "\"reset\":true");
    }

    [Theory]
    [InlineData("backup")]
    [InlineData("export")]
    public async Task An_empty_installation_does_not_replace_the_last_good_file(string command)
    {
        await File.WriteAllTextAsync(Backup, "good");
        var empty = $"--ConnectionStrings:Postgres={await SharedServers.Current.NewDatabase()}";

        var (code, output) = await Command(command, Backup, empty).Exit();

        Assert.Equal((1, "good"), (code, await File.ReadAllTextAsync(Backup)));
        Assert.StartsWith("chatweb: This installation is empty", output);
    }

    [Theory]
    [InlineData(true, "address already in use")]
    [InlineData(false, "Cannot listen on 'nowhere'")]
    public async Task An_address_that_cannot_be_used_is_one_plain_line(bool taken, string reason)
    {
        var (code, output) = await Command("serve", "--urls", taken ? Node.Url : "nowhere").Exit();

        Assert.Equal(1, code);
        Assert.Contains(reason, Assert.Single(output.Split('\n')));
    }

    [Fact]
    public async Task A_damaged_backup_changes_nothing()
    {
        await Get<BackupWriter>().Write(Backup);
        await using (var zip = await ZipFile.OpenAsync(Backup, ZipArchiveMode.Update))
            zip.GetEntry("tables/reactions").Delete();
        await SendMessage("precious");

        var refusal = await Assert.ThrowsAsync<Refusal>(() => Get<BackupRestorer>().Restore(Backup, overwrite: true));

        Assert.Contains("nothing was changed", refusal.Message);
        Assert.Equal(["precious"], await Stored());
    }

    [Fact]
    public async Task A_restore_that_fails_on_a_later_upload_leaves_none_of_the_earlier_ones()
    {
        await AsAda.Upload(General, "first", "the first upload"u8.ToArray());
        await AsAda.Upload(General, "second", "the second upload"u8.ToArray());
        await Get<BackupWriter>().Write(Backup);
        var bytes = await File.ReadAllBytesAsync(Backup);
        bytes[bytes.AsSpan().IndexOf("the second upload"u8)] ^= 1;
        await File.WriteAllBytesAsync(Backup, bytes);
        var copy = await StartEmptyInstallation();

        await Assert.ThrowsAsync<Refusal>(() => copy.Get<BackupRestorer>().Restore(Backup, overwrite: false));
        await Assert.ThrowsAsync<Refusal>(() => Get<BackupRestorer>().Restore(Backup, overwrite: true));

        Assert.Empty(Directory.GetFiles(Folder["uploads-1"], "*", SearchOption.AllDirectories));
        Assert.Equal(2, Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task A_database_newer_than_the_program_is_refused()
    {
        await Get<Database>().Run("insert into schemaversions (scriptname, applied) values ('9999_future.sql', now())");

        Assert.Contains("newer than this ChatWeb", (await Assert.ThrowsAsync<Refusal>(() => StartNode())).Message);
    }

    [Fact]
    public async Task Connections_that_died_in_the_pool_cost_no_request_an_error()
    {
        await using var other = new Npgsql.NpgsqlConnection(Postgres);
        Task KillPool() => Dapper.SqlMapper.ExecuteAsync(
            other,
            "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");

        await KillPool();
        await SendMessage("written");
        await KillPool();

        (await AsGael.Get($"/chats/{General}")).Is(200, "written");
    }

    [Fact]
    public async Task The_export_and_import_commands_report_what_they_did()
    {
        await SendMany(3);

        Assert.StartsWith("Exported 3 messages", await Command("export", Folder["export.zip"]).Success());
        Assert.Contains("Read 3 records", await Command("import", "slack", Folder["export.zip"], "--join", "mei").Success());
    }
}
