using System.IO.Compression;
using System.Text.Json;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Maintenance;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Tests.Retention;

/// <summary>A copy of Gaël's data.</summary>
public class PersonalDataTests : SiteTest
{
    private const string Own = "/settings/privacy";

    private string ByAdmin => $"/admin/people/{Gael.Id}/data";

    [Fact]
    public async Task It_holds_his_messages_files_reactions_and_entries_as_JSON_and_as_a_page()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        await SendMessage("<script>mine</script>", direct, Gael);
        await AsGael.Upload(General, "plan #1.txt", [1, 2, 3], "with a file");
        await Get<MessageReactions>().React(Gael, General, (await SendMessage("hello")).Id, "🎉", on: true);
        await new Client(Node.Url).Post("/sign-in", ("username", "gael"), ("password", Node.Password));

        using var zip = await Download(AsGael, Own);

        var (data, page) = (JsonElement.Parse(Text(zip, "data.json")), TestResponse.Of(Text(zip, "index.html")));
        string[] Values(string list, string field) => [.. data.GetProperty(list).EnumerateArray().Select(row => $"{row.GetProperty(field)}")];
        Assert.Equal("Gaël", data.GetProperty("profile").GetProperty("name").GetString());
        Assert.Equal(["General", "Mei"], Values("memberships", "chat"));
        Assert.Equal(["with a file", "<script>mine</script>"], Values("messages", "content"));
        Assert.Equal(Values("messages", "content"), page.Texts("td.content"));
        Assert.Equal(["🎉"], Values("reactions", "emoji"));
        Assert.Contains("Gaël signed in with a password", Values("audit", "description"));
        Assert.Contains("127.0.0.1", page.Texts("td.ip_address"));
        Assert.Equal("\x1\x2\x3", Text(zip, Uri.UnescapeDataString(page.Attribute("a[href^='files/']", "href"))));
    }

    [Fact]
    public async Task It_holds_no_word_of_others_no_secret_and_no_sign_of_a_hold_or_a_report()
    {
        var (theirs, poll) = (await SendMessage("zebra"), await SendPoll());
        await AsAda.Upload(General, "zebra.txt", "zebra"u8.ToArray());
        await Get<GroupSettings>().SetTopic(Ada, General, "zebra");
        var reply = await SendMessage("my reply", from: Gael, replyTo: theirs);
        await Get<MessageSender>().Send(await Get<MessageSharing>().Share(new(General, Gael.Id, "look"), General, theirs.Id, false));
        await Get<MessageReactions>().React(Gael, General, theirs.Id, "🎉", on: true);
        await Get<PollVotes>().Toggle(Gael, General, poll.Id, 1);
        await AsGael.Post($"/chats/{General}/messages/{theirs.Id}/save?on=true");
        await Get<Reports>().Add(Gael.Id, General, theirs.Id, "");
        await Get<Reports>().Add(Ada.Id, General, reply.Id, "zebra");
        await Get<Reports>().Dismiss(Ada, reply.Id);
        await Get<Holds>().SetOnPerson(Ada, Gael.Id, on: true);

        using var zip = await Download(AsGael, Own);

        var all = string.Concat(zip.Entries.Select(entry => entry.FullName + Text(zip, entry.FullName)));
        Assert.Contains("my reply", all);
        Assert.DoesNotMatch($"zebra|Lunch|Pizza|on hold|dismissed|{Secret.Hash(AsGael.Token)}|(?i:password_?hash)", all);
    }

    [Fact]
    public async Task It_shows_an_admin_no_vote_in_an_anonymous_poll()
    {
        var (named, anonymous) = (await SendPoll(), await SendPoll(anonymous: true));
        await Get<PollVotes>().Toggle(Gael, General, named.Id, 1);
        await Get<PollVotes>().Toggle(Gael, General, anonymous.Id, 2);

        using var zip = await Download(AsAda, ByAdmin);

        var vote = Assert.Single(JsonElement.Parse(Text(zip, "data.json")).GetProperty("votes").EnumerateArray());
        Assert.Equal(named.Id.Value, vote.GetProperty("messageId").GetInt64());
        Assert.Single(TestResponse.Of(Text(zip, "index.html")).Texts("td.option_numbers"));
    }

    [Fact]
    public async Task More_messages_than_one_piece_holds_make_one_table()
    {
        await SendMany(1000, from: Gael);

        using var zip = await Download(AsGael, Own);

        Assert.Equal(Numbered(1, 1000), TestResponse.Of(Text(zip, "index.html")).Texts("#messages + div > table td.content"));
    }

    [Fact]
    public async Task An_admins_copy_is_logged_can_be_fetched_from_another_node_and_is_for_that_admin_alone()
    {
        using var zip = await Download(AsAda.At((await StartNode()).Url), ByAdmin);

        Assert.Contains("Gaël", Text(zip, "data.json"));
        (await AsGael.Get($"{Own}?handler=download")).Is(404, "No copy is ready");
        Assert.Equal(
            ["Ada downloaded a copy of the data of Gaël", "Ada asked for a copy of the data of Gaël"],
            (await AsAda.Get("/admin/record?topic=Data")).Texts(".audit-log li > span"));
    }

    [Fact]
    public async Task Both_asking_and_downloading_need_a_recent_sign_in()
    {
        (await Download(AsGael, Own)).Dispose();
        await Node.AgeSignIns();

        (await AsGael.Post($"{Own}?handler=export")).Is(403, "recent sign-in");
        (await AsGael.Get($"{Own}?handler=download")).Is(403, "Confirm that it is you");
    }

    [Fact]
    [FreshSite]
    public async Task It_is_not_made_for_someone_who_is_no_admin_any_more()
    {
        await Node.Stop<Workers.JobWorker>();
        var other = await Node.AddPerson("other", admin: true);
        await Get<DataExports>().Request(other, Gael);
        await Get<Roles>().Set(Ada, other.Id, Role.Member);

        await StartNode();

        await Wait.Until(async () => (await Get<DataExports>().Find(other.Id, Gael.Id)).Failure is not null);
        Assert.Empty(StoredFiles());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_copy_goes_after_a_day_or_with_its_person(bool isErased)
    {
        (await Download(AsAda, ByAdmin)).Dispose();
        (await Download(AsAda, ByAdmin)).Dispose();
        Assert.Single(StoredFiles());

        await (isErased
            ? Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false)
            : Get<Database>().Run("update data_exports set requested_at = requested_at - interval '25 hours'"));
        await Get<Cleanup>().Run();

        Assert.Empty(StoredFiles());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_command_writes_the_same_zip()
    {
        await SendMessage("by Ada");
        await SendMessage("by Gaël", from: Gael);

        Assert.Contains("Exported 1 messages", await Command("export", Folder["gael.zip"], "--user", "gael").Success());

        using var zip = await ZipFile.OpenReadAsync(Folder["gael.zip"]);
        Assert.Equal(["by Gaël"], TestResponse.Of(Text(zip, "index.html")).Texts("td.content"));
        (await AsAda.Get("/admin/record")).Is(200, "The command line exported the data of");
    }

    internal static string Text(ZipArchive zip, string name)
    {
        using var reader = new StreamReader(zip.GetEntry(name).Open());
        return reader.ReadToEnd();
    }

    private static async Task<ZipArchive> Download(Client client, string path)
    {
        (await client.Post($"{path}?handler=export")).Is(303);
        await Wait.Until(async () => (await client.Get(path)).Text.Contains("Download the zip"));
        return new(new MemoryStream(await client.Bytes($"{path}?handler=download")));
    }

    private string[] StoredFiles() => Directory.Exists(Get<FileSettings>().Folder)
        ? Directory.GetFiles(Get<FileSettings>().Folder, "*", SearchOption.AllDirectories)
        : [];
}
