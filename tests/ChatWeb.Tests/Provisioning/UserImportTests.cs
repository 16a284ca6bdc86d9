using System.Text;
using ChatWeb.Core.Import;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Tests.Provisioning;

public class UserImportTests : SiteTest
{
    private const string Page = "/admin/people/import";

    [Fact]
    public async Task A_row_completes_the_unclaimed_account_with_its_username_or_address_and_any_other_adds_a_person()
    {
        var (ines, bo) = (await Node.AddUnclaimed("ines"), await Node.AddUnclaimed("u123", "bo@team.example"));
        await Get<GroupAssignments>().SetForNewcomers(Ada, General, on: true);

        await Import("""
            username,name,email,role
            INES,Inès Roy,ines@team.example,admin
            bo,,Bo@team.example,
            ,,mei@other.example,
            kim,Kim,,guest
            """);

        Assert.Equal(
            [
                "bo u123 Bo@team.example Member", "ines Inès Roy ines@team.example Admin", "kim Kim  Guest",
                "mei-2 mei-2 mei@other.example Member",
            ],
            (await Get<AccountList>().All()).Where(each => each.IsUnclaimed)
                .Select(each => $"{each.Username} {each.Name} {each.Email} {each.Role}").Order());
        Assert.Equal([bo.Id, ines.Id], new[] { (await Get<People>().Get("bo")).Id, (await Get<People>().Get("ines")).Id });
        Assert.Equal(["ada", "gael", "mei-2"], (await Get<Members>().In(General)).Select(person => person.Username).Order());
    }

    [Fact]
    public async Task A_second_run_changes_nothing()
    {
        const string List = "username,name,email,role\nines,Inès,ines@team.example,admin\n,,gael@other.example,\nkim,,,guest";
        await Node.AddUnclaimed("ines", "old@team.example");
        await Import(List);
        var before = await Everything();

        var rows = await Import(List);

        Assert.All(rows, row => Assert.Equal(RowOutcome.Keep, row.Outcome));
        Assert.Equal(before, await Everything());
    }

    [Theory]
    [InlineData("password_hash = 'x'")]
    [InlineData("signed_in_at = now()")]
    [InlineData("has_second_factor = true")]
    [InlineData("is_deactivated = true")]
    public async Task An_account_that_is_or_was_in_use_never_changes(string use)
    {
        await Node.AddUnclaimed("ines", "ines@team.example");
        await Get<Database>().Run($"update people set {use} where username = 'ines'");
        var before = await Everything();

        await Import("username,name,email,role\nines,Thief,thief@team.example,admin");
        var rows = await Import("username,name,email,role\nthief,Thief,ines@team.example,admin");

        Assert.Equal(before, await Everything());
        Assert.NotNull(rows.Single().Note);
    }

    [Fact]
    public async Task An_account_that_is_claimed_after_the_plan_was_made_does_not_change()
    {
        var refusal = await Assert.ThrowsAsync<Refusal>(
            () => Get<AccountEditor>().Change(Ada.Id, Gael.Id, new(Name: "Thief", Email: "thief@team.example"), onlyIfUnclaimed: true));

        Assert.Contains("meanwhile", refusal.Message);
        Assert.Equal(("Gaël", null), await Get<AccountList>().Get(Gael.Id) is var gael ? (gael.Name, gael.Email) : default);
    }

    [Fact]
    public async Task The_page_shows_first_what_would_happen_and_names_each_bad_row()
    {
        await Node.AddUnclaimed("ines");
        await GiveEmail(Gael);
        await AddBot();
        byte[] file = [.. "username;name;email;role\r\nkim;<b>Kim</b>;kim@team.example;\r\nines;;gael@team.example;\r\n"u8,
            .. "helper;;;\r\nbo;;bo@;\r\nlee;;;boss\r\n;Nobody;;\r\nKIM;Other;;\r\n"u8, .. Encoding.Latin1.GetBytes("zoe;Zoë;;")];
        var before = await Everything();

        var plan = (await AsAda.PostFile($"{Page}?handler=check", file)).Is(200, "Import 1 person");

        Assert.Equal(before, await Everything());
        Assert.Equal(["Row 3", "Row 4", "Row 5", "Row 6", "Row 7", "Row 8", "Row 9"], plan.Texts("#Bad .row-number"));
        Assert.All(
            plan.Texts("#Bad small.problem").Zip(["merge", "a bot", "one e-mail address", "not a role", "needs a", "Row 2", "UTF-8"]),
            each => Assert.Contains(each.Second, each.First));
        var done = await AsAda.Post($"{Page}?handler=import", ("list", plan.Attribute("input[name=list]", "value")));
        Assert.Equal("<b>Kim</b>", done.Is(200, "1 person was added").Texts("#Add bdi")[0]);
    }

    [Fact]
    public async Task Importing_needs_a_recent_sign_in_and_keeps_what_was_pasted()
    {
        await Node.AgeSignIns();

        var refused = await AsAda.Post($"{Page}?handler=import", ("list", "kim@team.example"));

        Assert.Equal(["kim@team.example"], refused.Is(403, "recent sign-in").Texts("textarea.user-list"));
    }

    [Fact]
    public async Task A_later_export_does_not_take_back_the_address_that_an_admin_gave()
    {
        Directory.CreateDirectory(Folder["slack"]);
        await File.WriteAllTextAsync(Folder["slack/channels.json"], "[]");
        await File.WriteAllTextAsync(
            Folder["slack/users.json"], """[{"id": "U1", "name": "ines", "profile": {"email": "old@team.example"}}]""");
        await Get<Importer>().Run(Folder["slack"]);
        await Import("username,email\nines,new@team.example");

        await Get<Importer>().Run(Folder["slack"]);

        Assert.Null(await Get<EmailAddresses>().Holder("old@team.example"));
        Assert.Equal("ines", (await Get<EmailAddresses>().Holder("new@team.example")).Username);
    }

    [Fact]
    public async Task The_commands_import_with_links_list_and_deactivate()
    {
        await File.WriteAllTextAsync(Folder["people.csv"], "name,email\n=1+1,kim@team.example\n");
        Assert.Contains("add @kim", await Command("user", "import", Folder["people.csv"], "--dry-run", "--invite").Success());

        Assert.Contains("kim,\"'=1+1\",kim@team.example,http", await Command("user", "import", Folder["people.csv"], "--invite").Success());

        await File.AppendAllTextAsync(Folder["people.csv"], "Bo,bo@\n");
        var (code, again) = await Command("user", "import", Folder["people.csv"], "--invite").Exit();
        Assert.Equal((1, false, true), (code, again.Contains("/welcome/"), again.Contains("Row 3: leave out")));
        await Command("user", "deactivate", "KIM").Success();
        Assert.Contains(
            """{"username":"kim","name":"=1\u002B1","email":"kim@team.example","role":"member","deactivated":true},{"username":"mei",""",
            await Command("user", "list", "--json").Success());
        await Command("user", "reactivate", "kim").Success();
        Assert.Matches(@"(?m)^kim +member +kim@team.example +=1\+1$", await Command("user", "list").Success());
    }

    private Task<List<PlannedRow>> Import(string list) => Get<UserImporter>().Import(Ada.Id, UserList.Parse(list));

    private Task<string> Everything() =>
        Get<Database>().Find<string>("select string_agg(p::text, '' order by id) || (select count(*) from audit) from people p");
}
