using ChatWeb.Core.Moderation;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Tests.Moderation;

public class BulkDeletionTests : SiteTest
{
    private string PagePath => $"/admin/people/{Gael.Id}/messages";

    [Theory]
    [InlineData("Hour", 1, "last week", "this morning", "")]
    [InlineData("Day", 2, "last week", "", "")]
    [InlineData("All", 3, "", "", "")]
    public async Task An_admin_deletes_a_period_of_one_persons_messages_in_any_chat(string period, int count, params string[] left)
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        foreach (var (content, days) in new[] { ("last week", 7), ("this morning", 0.2), ("just now", 0) })
        {
            await SendMessage(content, direct, Gael);
            await AgeBy(days);
        }
        await SendMessage("by Mei", direct, Mei);
        Assert.Equal(["1 message", "2 messages", "3 messages"], (await AsAda.Get(PagePath)).Texts(".choices small"));

        var done = (await AsAda.Post(PagePath, ("period", period))).Is(303);

        Assert.Equal(left.Append("by Mei"), await Stored(direct));
        (await AsAda.Get(done.Header("Location"))).Is(200, $"Deleted {count} message");
        (await AsGael.Api("GET", "/me")).Is(200);
        Assert.Single((await AsAda.Get("/admin/record?topic=Moderation")).Texts(".audit-log li"));
    }

    [Fact]
    public async Task Their_mentions_quotes_shares_and_reports_go_too()
    {
        var (spam, other) = (await SendMessage("@all spam", from: Gael), await NewChat("Other"));
        await SendMessage("stop", replyTo: spam);
        await Get<MessageSender>().Send(await Get<MessageSharing>().Share(new(other, Ada.Id, "look"), General, spam.Id, false));
        await Get<Reports>().Add(Ada.Id, General, spam.Id, "");
        string[] paths = [$"/chats/{General}", $"/chats/{other}", "/mentions", "/admin/reports"];
        foreach (var path in paths)
            (await AsAda.Get(path)).Is(200, "spam");

        await Get<BulkDeleter>().Delete(Ada, Gael.Id, DeletionPeriod.Hour);

        foreach (var path in paths)
            Assert.DoesNotContain("spam", (await AsAda.Get(path)).Text);
        Assert.False((await Row(Ada)).Mentioned);
    }

    [Fact]
    public async Task A_hold_keeps_them()
    {
        await SendMessage("evidence", from: Gael);
        await Get<Holds>().SetOnGroup(Ada, General, on: true);
        (await AsAda.Get(PagePath)).Is(200, "A hold keeps 1 other message.");

        Assert.Equal(0, await Get<BulkDeleter>().Delete(Ada, Gael.Id, DeletionPeriod.All));

        await Get<Holds>().SetOnGroup(Ada, General, on: false);
        await Get<Holds>().SetOnPerson(Ada, Gael.Id, on: true);
        (await AsAda.Post(PagePath, ("period", "All"))).Is(409, "on hold");
        Assert.Equal(["evidence"], await Stored());
    }

    [Fact]
    public async Task One_page_reaches_past_a_long_run_of_deleted_messages_and_the_API_still_has_each()
    {
        await SendMessage("before");
        var spam = await SendMany(600, from: Gael);
        await Reply(spam[300], "answer");
        await SendMessage("after");

        await Get<BulkDeleter>().Delete(Ada, Gael.Id, DeletionPeriod.Hour);

        var page = await AsAda.Get($"/chats/{General}");
        Assert.Equal(["before", "after"], page.Messages.Where(text => text != Message.Tombstone.English));
        Assert.Single(page.Texts(".deleted:not(.gone) .replies"));
        Assert.Equal(200, (await AsAda.Api("GET", $"/chats/{General}?limit=200")).Json.GetProperty("messages").GetArrayLength());
    }

    [Fact]
    public async Task A_text_browser_gets_one_line_for_a_run()
    {
        await SendMany(5, from: Gael);
        await Get<BulkDeleter>().Delete(Ada, Gael.Id, DeletionPeriod.Hour);

        Assert.Equal([Message.Tombstone.English], (await AsAda.Get($"/chats/{General}", ("User-Agent", "Lynx/2.9.0"))).Messages);
    }
}
