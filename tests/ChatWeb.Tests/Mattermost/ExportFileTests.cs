using System.IO.Compression;
using System.Text;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Mattermost;

public class ExportFileTests : MattermostTest
{
    [Theory]
    [InlineData("wrapped")]
    [InlineData("folder")]
    [InlineData("JSONL")]
    [InlineData("BOM and CRLF")]
    [InlineData("UTF-16")]
    public async Task An_export_as_people_really_save_it_imports_like_a_clean_one(string how)
    {
        Lines.AddRange(Line("role", $"'permissions':[{string.Join(',', Enumerable.Repeat("'manage_system'", 20_000))}]"), "", Post("bo", 1, "olá", "'attachments':[{'path':'x/channels.json'}]"));
        Files["data/x/channels.json"] = "[]"u8.ToArray();
        await ZipFile.ExtractToDirectoryAsync(Zip(), Folder["unzipped"]);

        var report = await Import(how switch
        {
            "wrapped" => Zip("export/"),
            "folder" => Folder["unzipped"],
            "JSONL" => Folder["unzipped/import.jsonl"],
            "BOM and CRLF" => Zip(lines: Encoding.UTF8.GetBytes($"\uFEFF{Jsonl.ReplaceLineEndings("\r\n")}\r\n")),
            _ => Zip(lines: Encoding.Unicode.GetBytes($"\uFEFF{Jsonl}")),
        });

        Assert.Equal(["olá", "channels.json"], (await Shown()).Texts(".text, .file bdi"));
        Assert.Empty(report.BrokenFiles);
        Assert.Empty(report.OtherFiles);
        Assert.Equal(["roles and permission schemes"], report.LeftOut.Keys);
    }

    [Fact]
    public async Task No_path_in_a_JSONL_file_leads_to_the_servers_own_files()
    {
        Directory.CreateDirectory(Folder["export/data"]);
        await File.WriteAllTextAsync(Folder["export/secret.txt"], "secret");
        File.CreateSymbolicLink(Folder["export/data/link"], Folder["export"]);
        string[] paths = ["secret.txt", "../secret.txt", "link/secret.txt", Folder["export/secret.txt"]];
        Lines.Add(Post("bo", 1, "", $"'attachments':[{string.Join(',', paths.Select(path => $"{{'path':'{path}'}}"))}]"));
        await File.WriteAllTextAsync(Folder["export/bulk.jsonl"], Jsonl);

        var report = await Import(Folder["export/bulk.jsonl"]);

        Assert.Equal((0, 4), (report.Files, report.LeftOut["files whose bytes the export does not hold"]));
    }

    [Fact]
    public async Task A_broken_line_is_named_by_its_number_and_the_rest_comes()
    {
        Lines.AddRange(Post("bo", 1, "cut")[..60], "", "[1]", Post("bo", 2, "olá"), Line("novel", ""), Post("bo", 3, "whole"));
        var bytes = Encoding.UTF8.GetBytes(Jsonl.Replace('á', '§')).Where(each => each != 0xC2).ToArray();

        var report = await Import(Zip(lines: bytes));

        Assert.Equal(["line 6", "line 8", "line 9"], report.BrokenFiles.Select(text => text.English.Split(", ")[1]));
        Assert.Equal(["whole"], (await Shown()).Messages);
        Assert.Equal(1, report.LeftOut["lines of a kind that ChatWeb does not know"]);
    }

    [Fact]
    public async Task A_broken_line_of_a_person_stops_the_import_before_it_changes_anything()
    {
        Lines[4] = Lines[4][..50];

        var refusal = await Assert.ThrowsAsync<Refusal>(() => Get<Importer>().Run(Zip()));

        Assert.StartsWith("import.jsonl, line 5, cannot be read", refusal.Message);
        Assert.Empty(await Rows("select source_id from people where source_id is not null"));
    }

    [Fact]
    public async Task The_wrong_command_names_the_right_one()
    {
        var refusal = await Assert.ThrowsAsync<Refusal>(() => Get<Importer>().Run(Zip(), new(Source: ImportSource.Slack)));

        Assert.Contains("chatweb import mattermost", refusal.Message);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_command_prints_the_report()
    {
        Lines.Add(Post("bo", 1, "hello"));

        var printed = await Command("import", "mattermost", Zip(), "--join", "mei").Success();

        Assert.Contains("1 imported", printed);
        await Wait.Until(async () => (await AsMei.Get($"/chats/{await Chat()}/messages")).Messages is ["hello"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_admins_page_tells_the_source_by_itself_and_reports_in_the_singular(bool isZipped)
    {
        Lines.AddRange(Post("bo", 1, "hello"), Line("role", ""));

        (await AsAda.PostFile("/admin/import", isZipped ? await File.ReadAllBytesAsync(Zip()) : Encoding.UTF8.GetBytes(Jsonl))).Is(303);

        await Wait.Until(async () => (await AsAda.Get("/admin/import")).Texts(".report") is [_]);
        Assert.Equal(
            ["1 record was read", "1 imported", "Added", "1 chat", "2 people and bots", "Not carried over", "1 role or permission scheme"],
            (await AsAda.Get("/admin/import")).Texts(".report :is(h3, li)"));
        (await AsAda.Get("/admin/record")).Is(200, "started an import of a Mattermost export");
    }

    [Fact]
    [Trait("Category", "Extras")]
    public async Task A_file_from_Mattermosts_own_converter_imports_with_its_known_counts_and_survives_a_round_trip()
    {
        const string Messages = "select concat_ws('|', created, content, format, thread_id is null) from messages order by 1";
        var path = Environment.GetEnvironmentVariable("CHATWEB_MATTERMOST_SAMPLE");
        Assert.SkipUnless(File.Exists(path), "CHATWEB_MATTERMOST_SAMPLE does not name the vim-jp export.");

        var (report, again) = (await Import(path), await Get<Importer>().Run(path));

        Assert.Equal(
            (12_822, 420, 64, 46, 1_140),
            (report.Records, report.Skipped["join or leave notice"], report.Skipped["nothing to show"], report.ChatsAdded, report.PeopleAdded));
        Assert.Equal((12_338, 12_338), (report.Imported, again.AlreadyPresent));
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var copy = await StartEmptyInstallation();
        await copy.Get<Importer>().Run(Folder["export.zip"]);
        Assert.Equal(await Rows(Messages), await copy.Get<Database>().List<string>(Messages));
    }
}
