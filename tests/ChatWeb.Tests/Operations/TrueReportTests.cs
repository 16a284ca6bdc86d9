using ChatWeb.Core.Bots;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Operations;

/// <summary>A page says only what really happened.</summary>
public class TrueReportTests : SiteTest
{
    [Theory]
    [InlineData(false, "Read 1 record", "", "Imported")]
    [InlineData(false, "Read 1 record", "A file is broken", "Partly imported")]
    [InlineData(false, "", "It failed", "Could not finish importing")]
    [InlineData(true, "", "It failed", "Could not check")]
    public async Task An_import_is_headed_by_how_it_ended(bool isDry, string report, string failure, string heading)
    {
        await Get<ImportRuns>().Start("team.zip", isDry);
        await Get<ImportRuns>().SaveProgress(share: 1, report == "" ? null : report, failure == "" ? null : failure);

        Assert.Equal([$"{heading} team.zip"], (await AsAda.Get("/admin/import")).Texts("#outcome h2"));
    }

    [Fact]
    public async Task A_report_that_an_earlier_version_stored_is_still_shown()
    {
        await Get<ImportRuns>().Start("team.zip", isDry: false);
        await Get<ImportRuns>().SaveProgress(share: 1, """
            {"Records":{"Count":3,"What":{"Singular":"record was read","Plural":"records were read"}},
            "Imported":2,"Updated":0,"AlreadyPresent":0,"Skipped":{"broken line":1},
            "Added":[{"Count":1,"What":{"Singular":"chat","Plural":"chats"}}],"LeftOut":[],
            "Notes":[{"Count":2,"What":{"Singular":"file was left","Plural":"files were left"},"Names":"a, b"}]}
            """);

        Assert.Equal(
            ["3 records were read", "2 imported", "1 skipped: broken line", "Added", "1 chat", "Worth a look", "2 files were left: a, b"],
            (await AsAda.Get("/admin/import")).Texts(".report :is(h3, li)"));
    }

    [Theory]
    [InlineData("purge")]
    [InlineData("purgeAll")]
    public async Task A_purge_while_Redis_is_down_says_that_other_nodes_keep_their_entries(string handler)
    {
        var ada = AsAda.At((await StartNode($"--ConnectionStrings:Redis=127.0.0.1:{ChildProcess.FreePort()}")).Url);

        var response = await ada.Post($"/admin/cache?handler={handler}", ("chat", General));

        Assert.Contains("they keep their entries", response.Is(424).Texts("#purge .notice").Single());
    }

    [Fact]
    public async Task A_bots_test_tries_the_address_that_is_typed_and_does_not_save_it()
    {
        var node = await StartNode(PushService.Allowed);
        await using var bot = await TestBot.Add(node, overHttp: true);
        await bot.Start(node.Url);
        var (working, dead) = ((await Get<BotAccounts>().Get(bot.Person.Id)).Url, $"http://127.0.0.1:{ChildProcess.FreePort()}/events");
        Task<TestResponse> Test(string address) =>
            AsAda.At(node.Url).Post($"/admin/bots/{bot.Person.Id}?handler=test", ("address", address));

        (await Test(dead)).Is(424, "The test failed");
        Assert.Null((await Get<BotAccounts>().Get(bot.Person.Id)).Failure);
        await Get<BotAccounts>().SetUrl(Ada.Id, bot.Person.Id, dead);

        Assert.Equal(working, (await Test(working)).Is(200, "not saved yet").Attribute("[name=address]", "value"));
        Assert.Equal(dead, (await Get<BotAccounts>().Get(bot.Person.Id)).Url);
    }

    [Fact]
    public async Task A_change_of_name_is_in_the_audit_log_until_the_person_is_erased()
    {
        await AsGael.Post("/settings?handler=rename", ("name", "Ada"));
        Assert.Contains("from “Gaël” to “Ada”", (await AsAda.Get("/admin/record")).Texts(".audit-log li")[0]);

        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false);

        Assert.DoesNotContain("Gaël", (await AsAda.Get("/admin/record")).Text);
    }

    [Fact]
    public async Task An_invite_whose_mail_failed_is_not_in_the_audit_log()
    {
        var ada = AsAda.At(
            (await StartNode($"--Mail:Url=smtp://127.0.0.1:{ChildProcess.FreePort()}", "--Mail:From=chat@team.example")).Url);

        (await ada.Post("/admin/people?handler=mail", ("email", "new@team.example"))).Is(424, "not sent");

        Assert.DoesNotContain("made an invite", (await ada.Get("/admin/record")).Text);
    }
}
