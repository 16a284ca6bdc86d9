using System.IO.Compression;
using System.Text;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Search;

namespace ChatWeb.Tests.Slack;

public class ImportFilesTests : ImportTest
{
    private const string OneMessage = "[{'user': 'U1', 'ts': '1577836801.0', 'text': 'olá <@U2>'}]";

    [Fact]
    public async Task Each_list_gives_its_kind_of_chat_and_an_unlisted_folder_the_least_visible()
    {
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random', 'is_archived': true, 'members': ['U1']}]";
        Export["groups.json"] = "[{'id': 'G1', 'name': 'board', 'members': ['U1']}]";
        Export["dms.json"] = "[{'id': 'D1', 'members': ['U1', 'U2']}]";
        Export["mpims.json"] = "[{'id': 'G2', 'name': 'mpdm-a--b--c-1', 'members': ['U1', 'U2', 'U3']}]";
        foreach (var folder in new[] { "random", "board", "D1", "mpdm-a--b--c-1", "stray" })
            Export[$"{folder}/2020-01-01.json"] = OneMessage;

        var report = await Import();

        Assert.Equal(["stray"], report.UnlistedFolders);
        Assert.Equal(
            ["Direct  f 2", "Direct  f 3", "Open random t 2", "Private board f 1", "Private stray t 1"],
            await Get<Database>().List<string>("select concat_ws(' ', kind, name, archived, (select count(*) from members where chat_id = c.id)) from chats c join messages m on m.chat_id = c.id order by 1"));
        Assert.Equal(["random"], (await AsMei.Get("/inbox")).Texts(".title"));
    }

    [Fact]
    public async Task A_later_export_adds_only_what_is_new_marks_nothing_unread_and_reaches_an_open_stream()
    {
        Export[Day] = "[{'user': 'U1', 'ts': '1577836801.0', 'text': 'first'}, {'user': 'U1', 'ts': '1577836802.0', 'subtype': 'channel_join', 'text': 'joined'}]";
        Export["random/canvas_in_the_conversation.json"] = "{}";
        await Import();
        using var stream = await AsMei.Listen($"?chat={await Chat("random")}");
        Export["random/2020-01-02.json"] =
            $"[{{'user': 'U1', 'ts': '{DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 60}.0', 'text': 'second @mei'}}]";

        var report = await Import();

        Assert.Equal(
            (1, 1, 1, 0, 0),
            (report.Imported, report.AlreadyPresent, report.Skipped["join or leave notice"], report.PeopleAdded, report.ChatsAdded));
        Assert.Equal(["random/canvas_in_the_conversation.json"], report.OtherFiles);
        Assert.Empty((await AsMei.Get("/inbox")).Texts(".count, .mentioned"));
        await stream.Until("second");
    }

    [Fact]
    public async Task A_message_dated_an_hour_ahead_is_skipped_so_that_later_ones_keep_their_times()
    {
        Export[Day] = $"[{{'user': 'U1', 'ts': '{DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds()}.0', 'text': 'early'}}]";

        var report = await Import();

        Assert.Equal((0, 1), (report.Imported, report.Skipped["ts in the future"]));
    }

    [Fact]
    public async Task An_interrupted_import_is_finished_by_the_next()
    {
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random'}, {'id': 'C2', 'name': 'other'}]";
        Export[Day] = Export["other/2020-01-01.json"] = OneMessage;
        using var interrupt = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Get<Importer>().Run(Zip(), progress: _ => interrupt.Cancel(), cancel: interrupt.Token));

        var report = await Import();

        Assert.Equal((1, 1), (report.Imported, report.AlreadyPresent));
    }

    [Theory]
    [InlineData("wrapped")]
    [InlineData("backslashes")]
    [InlineData("unflagged names")]
    [InlineData("decomposed names")]
    [InlineData("BOM and CRLF")]
    [InlineData("UTF-16")]
    [InlineData("folder")]
    public async Task An_export_as_people_really_save_it_imports_like_a_clean_one(string how)
    {
        Export["channels.json"] = "[{'id': 'C1', 'name': 'café'}]";
        Export["café/2020-01-01.json"] = OneMessage;
        Export["__MACOSX/café/._2020-01-01.json"] = "junk";
        var path = how switch
        {
            "wrapped" => Zip(name => $"Team Slack export/{name}"),
            "backslashes" => Zip(name => $"export/{name}".Replace('/', '\\')),
            "unflagged names" => Zip(name => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(name)), names: Encoding.Latin1),
            "decomposed names" => Zip(name => name.Normalize(NormalizationForm.FormD)),
            "BOM and CRLF" => Zip(encode: json => Encoding.UTF8.GetBytes($"\uFEFF{json.Replace(",", ",\r\n")}")),
            "UTF-16" => Zip(encode: json => Encoding.Unicode.GetBytes($"\uFEFF{json}")),
            _ => Folder["unzipped"],
        };
        await ZipFile.ExtractToDirectoryAsync(Zip(), Folder["unzipped"]);

        var report = await Import(path);

        Assert.Equal(["olá @Bo Li"], (await Shown("café")).Messages);
        Assert.Empty(report.BrokenFiles);
        Assert.Empty(report.OtherFiles.Concat(report.UnlistedFolders));
    }

    [Fact]
    public async Task What_cannot_be_imported_is_named_with_its_cause_and_harms_nothing()
    {
        await File.WriteAllTextAsync(Folder["notes.txt"], "hello");
        async Task Refused(string path, string reason) =>
            Assert.Contains($"{path} {reason}", (await Assert.ThrowsAsync<Refusal>(() => Import(path))).Message);
        await Refused(Folder["notes.txt"], "is not a Slack export");
        await Refused(Folder["absent.zip"], "does not exist");
        await Refused(Zip(name => $"{name}.txt"), "is not a Slack export");
        await Refused(Zip(encode: _ => new byte[30 << 20]), "unpacks to more than 50 MB");
        Assert.Equal(3, (await Get<People>().KnownTo(Ada)).Count);

        (Export[Day], Export["random/2020-01-02.json"]) = ("[{'user': ", OneMessage);
        var report = await Import();

        Assert.StartsWith($"{Day} is not a valid JSON list", report.BrokenFiles.Single().English);
        Assert.Equal(1, report.Imported);
    }

    [Fact]
    public async Task A_file_in_a_legacy_code_page_is_named_and_imports_whole_once_mended()
    {
        Export[Day] = OneMessage;
        var refusal = await Assert.ThrowsAsync<Refusal>(() => Import(Zip(encode: Encoding.Latin1.GetBytes)));
        var report = await Import(Zip(encode: json => (json.Contains("olá") ? Encoding.Latin1 : Encoding.UTF8).GetBytes(json)));

        await Import();

        Assert.StartsWith("users.json cannot be read: Its text is not UTF-8", refusal.Message);
        Assert.StartsWith($"{Day} cannot be read: Its text is not UTF-8", report.BrokenFiles.Single().English);
        Assert.Equal(["olá @Bo Li"], (await Shown()).Messages);
    }

    [Fact]
    public async Task An_export_imported_into_an_empty_installation_gives_the_same_conversations()
    {
        var randomChanges = new RandomChanges(Node, General, [Ada, Gael], seed: 7);
        for (var i = 0; i < 80; i++)
            await randomChanges.Step();
        await SendMessage("**bold** <b> & `code`\n- list", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));
        await Get<MessageSender>().Send(new(General, Ada.Id, "> [!GOOD]\n> | a |\n> |---|", Format: TextFormat.Extended));
        await SendMessage("x", await NewChat("a/b: 猫", ChatKind.Private));
        await AsAda.Upload(General, "notes.txt", [1, 2, 3], "with a file");

        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var copy = await StartEmptyInstallation();
        await copy.Get<Importer>().Run(Folder["export.zip"]);

        Assert.Equal(await Conversations(Node), await Conversations(copy));
    }

    [Fact]
    [Trait("Category", "Extras")]
    public async Task A_real_export_imports_with_its_known_counts_and_survives_a_round_trip()
    {
        var path = Environment.GetEnvironmentVariable("CHATWEB_SLACK_SAMPLE");
        Assert.SkipUnless(File.Exists(path), "CHATWEB_SLACK_SAMPLE does not name the vim-jp export.");

        var report = await Import(path);

        Assert.Equal(
            (12_835, 12_415, 420, 46, 3_696),
            (report.Records, report.Imported, report.Skipped["join or leave notice"], report.ChatsAdded, report.Reactions));
        Assert.Equal(
            (671, 6, 679, 24),
            await Get<Database>().Find<(int, int, int, int)>("select count(reply_to)::int, count(awaited_parent)::int, count(*) filter (where edited)::int, (select count(*)::int from people where is_deactivated) from messages"));
        // The last two are in the text of 126 and 157 records. The others have them in blocks, or in a message that they link to.
        foreach (var (word, count) in new[] { ("猫", 2), ("補完", 128), ("プラグイン", 160) })
        {
            var query = await Get<SearchParser>().Parse(Mei, word, TimeZoneInfo.Utc);
            Assert.Equal(count, (await Get<MessageSearch>().Search(Mei.Id, query, null, limit: 200)).Messages.Count);
        }
        Assert.Equal(12_415, (await Import(path)).AlreadyPresent);

        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var copy = await StartEmptyInstallation();
        await copy.Get<Importer>().Run(Folder["export.zip"]);
        Assert.Equal(await Conversations(Node), await Conversations(copy));
    }

    private static Task<List<string>> Conversations(Node node) => node.Get<Database>().List<string>("""
        select concat_ws('|', c.kind, c.name, c.archived, (select count(*) from members where chat_id = c.id), m.created, p.name, m.content, case when not m.deleted and m.content <> '' then m.format end, m.deleted, m.edited,
          (select created from messages where id = m.reply_to), m.placement, m.pinned is null, c.topic,
          (select string_agg(name || size, ',' order by position) from files where message_id = m.id),
          (select count(*) from mentions where message_id = m.id and by_name),
          (select string_agg(emoji || name, ',' order by emoji, name) from reactions join people on id = person_id where message_id = m.id))
        from messages m join chats c on c.id = m.chat_id join people p on p.id = m.sender_id order by 1
        """);
}
