using ChatWeb.Core.Moderation;

namespace ChatWeb.BrowserTests.Retention;

/// <summary>Stories of retention, privacy and abuse, through the pages.</summary>
public class ModerationTests : BrowserTest
{
    [Fact]
    public async Task Gael_reports_spam_and_Ada_clears_it_away_to_one_line()
    {
        await Get<Members>().Join(Mei, General);
        await SendMessage("before");
        await SendMany(45, from: Mei);
        var (gael, ada) = (await Open(Gael), await Open(Ada, "/admin/reports"));

        await gael.Act("m3", "Report");
        await gael.Field("What is wrong with it? (optional)").FillAsync("Spam");
        await gael.Button("Send report").ClickAsync();
        await Expect(gael["#dialog"]).ToContainTextAsync("Reported.");

        await ada.Link("Reports").ClickAsync();
        await Expect(ada[".reported .text"]).ToHaveTextAsync("m3");
        await ada.Link("Delete more of their messages").ClickAsync();
        await ada.Confirm("Delete messages", "Delete");
        await Expect(ada[".notice"]).ToHaveTextAsync("Deleted 45 messages.");

        await Expect(gael["#pane article:visible"]).ToHaveCountAsync(2);
        await Expect(gael["#pane .gone:visible"]).ToHaveCountAsync(1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_of_deleted_messages_is_one_line_and_the_next_message_names_its_writer(bool hasScript)
    {
        await SendMessage("before");
        foreach (var message in await SendMany(3, from: Gael))
            await Delete(message);
        await SendMessage("after", from: Gael);

        var ada = await Open(Ada, options: hasScript ? null : NoScript);

        await Expect(ada["#pane .gone:visible"]).ToHaveCountAsync(1);
        await Expect(ada.Message("after").Locator(".avatar")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Mei_blocks_Gael_from_his_card_and_his_composer_closes()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        await SendMessage("hello", direct, Gael);
        var (gael, mei) = (await Open(Gael, $"/chats/{direct}"), await Open(Mei, $"/chats/{direct}"));

        await mei["a.author"].ClickAsync();
        await mei.Button("More for this person").ClickAsync();
        await mei.Button("Block").ClickAsync();

        await Expect(mei["#dialog"]).ToContainTextAsync("You have blocked this person.");
        await Expect(gael[".closed"]).ToHaveTextAsync("You cannot write to this person.");
        await Expect(gael.Composer).ToBeHiddenAsync();

        await mei.Button("Unblock").ClickAsync();
        await gael.Say("sorry");
        await mei.Shows("hello", "sorry");
    }

    [Fact]
    public async Task Ada_deletes_a_persons_messages_from_their_card()
    {
        await SendMessage("spam", from: Gael);
        var ada = await Open(Ada);

        await ada["a.author"].ClickAsync();
        await ada.Button("More for this person").ClickAsync();
        await ada.Link("Delete their messages").ClickAsync();
        await ada.Confirm("Delete messages", "Delete");

        await Expect(ada[".notice"]).ToHaveTextAsync("Deleted 1 message.");
        Assert.Equal(0, (await Get<BulkDeleter>().Count(Gael.Id)).All);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Ada_reviews_a_rule_goes_back_and_applies_another_and_Gael_is_told(bool hasScript)
    {
        await SendMessage("old");
        await AgeBy(days: 40);
        var (gael, ada) = (await Open(Gael), await Open(Ada, "/admin/retention", hasScript ? null : NoScript));

        await ada.Field("Messages").FillAsync("30");
        await ada.Button("Review changes").ClickAsync();
        await Expect(ada["#retention"]).ToContainTextAsync("1 message");
        await ada.Button("Go back").ClickAsync();
        await Expect(ada.Field("Messages")).ToHaveValueAsync("30");
        await ada.Field("Messages").FillAsync("90");
        await ada.Button("Review changes").ClickAsync();
        await Expect(ada["#retention"]).ToContainTextAsync("Nothing is old enough");
        await ada.Button("Apply").ClickAsync();

        await Expect(gael[".event"]).ToContainTextAsync("Ada set messages here to be deleted after 90 days");
    }

    [Fact]
    public async Task Gael_downloads_his_data_once_it_is_ready()
    {
        var gael = await Open(Gael, "/settings/privacy");

        await gael.Button("Download my data").ClickAsync();
        var download = await gael.Page.RunAndWaitForDownloadAsync(() => gael["a:has-text('Download the zip')"].ClickAsync());

        Assert.StartsWith("chatweb-gael-", download.SuggestedFilename);
        Assert.Null(await download.FailureAsync());
    }
}
