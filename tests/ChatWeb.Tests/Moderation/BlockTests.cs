using ChatWeb.Core.Jobs;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Moderation;

/// <summary>Ada blocks Gaël.</summary>
public class BlockTests : SiteTest
{
    [Fact]
    public async Task Their_direct_chat_is_closed_to_both_until_she_unblocks_him()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Ada]);
        var (earlier, hook) = (await SendMessage("hello", direct, Gael), await Get<IncomingWebhooks>().Create(Gael, direct, "Echo"));
        await AsGael.Get($"/chats/{direct}");

        await Block();

        (await AsGael.Api("POST", $"/chats/{direct}/messages", new { content = "again" })).Is(403, "blocked");
        (await AsAda.Api("POST", $"/chats/{direct}/messages", new { content = "last word" })).Is(403, "blocked");
        (await AsGael.Api("PATCH", $"/chats/{direct}/messages/{earlier.Id}", new { content = "edited" })).Is(403);
        (await AsGael.Api("PUT", $"/chats/{direct}/messages/{earlier.Id}/reactions/:tada:")).Is(403);
        (await AsGael.Send(HttpMethod.Post, $"/hooks/{hook}", new StringContent("""{"text": "by hook"}"""))).Is(403);
        Assert.Equal(["You cannot write to this person."], (await AsGael.Get($"/chats/{direct}")).Texts(".closed"));
        (await AsAda.Get($"/chats/{direct}")).Is(200, "You have blocked this person.");

        (await AsAda.Post("/settings/privacy?handler=unblock", ("id", Gael.Id))).Is(303);
        (await AsGael.Api("POST", $"/chats/{direct}/messages", new { content = "sorry" })).Is(201);
    }

    [Fact]
    public async Task He_cannot_start_a_direct_chat_with_her_alone_or_with_a_third()
    {
        await Block();

        (await AsGael.Post($"/people/{Ada.Id}")).Is(403, "cannot start a direct chat with Ada");
        (await AsGael.Post("/chats/new", ("kind", "Direct"), ("member", "ada"), ("member", "mei"))).Is(403);
        Assert.Single((await AsAda.Get("/inbox")).Texts(".row"));
    }

    [Theory]
    [InlineData("@ada")]
    [InlineData("@all")]
    [InlineData("about the budget")]
    public async Task Nothing_that_he_writes_or_edits_mentions_her(string text)
    {
        await AsAda.Post("/settings/notifications?handler=what", ("level", "Mentions"), ("keywords", "budget"));
        await Block();

        await SendMessage(text, from: Gael);
        await Edit(await SendMessage("plain", from: Gael), text);
        await Get<ChangeFeed>().Process();

        Assert.True(await Row(Ada) is { Unread: 2, Mentioned: false, HasKeyword: false });
        Assert.Empty((await AsAda.Get("/mentions")).Texts(".results li"));
    }

    [Fact]
    public async Task He_is_not_told_by_how_his_mention_shows()
    {
        await Block();

        Assert.Equal(["hi @Ada"], (await Compose(AsGael, "hi @ada")).Is(200).Messages);
    }

    [Fact]
    public async Task His_reply_to_her_does_not_notify_her_but_that_of_another_does()
    {
        await Get<Members>().Join(Mei, General);
        var question = await SendMessage("question");
        await Block();
        Message[] replies = [await Reply(question, "by Gaël", Gael), await Reply(question, "by Mei", Mei)];

        var job = new Job("", Ada.Id.Value, General, "", replies.Select(reply => reply.Id).Numbers(), 0, null, await Head() + TimeSpan.FromHours(1));
        var due = await Get<NotificationRules>().Due(Ada.Id, job, TimeSpan.Zero);

        Assert.Equal(["by Mei"], due.Notifications.Select(notification => notification.Message.Content));
    }

    [Fact]
    public async Task A_message_that_he_scheduled_earlier_is_not_sent_and_says_why()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Ada]);
        await Get<ScheduledMessages>().Add(new(direct, Gael.Id, "later"), Stamp.At((await Node.Now()).AddDays(1)));
        await Block();

        await Get<Database>().Run("update scheduled set send_at = 1");
        await Get<ScheduledSender>().SendDue();

        Assert.Empty(await Stored(direct));
        (await AsGael.Get("/scheduled")).Is(200, "because the direct chat was blocked");
    }

    [Fact]
    public async Task The_block_follows_him_into_another_account()
    {
        await Block();

        await Get<AccountMerger>().Merge(by: null, Gael.Id, Mei.Id);

        Assert.Equal([Mei.Id], (await Get<Blocks>().MadeBy(Ada.Id)).Select(person => person.Id));
    }

    private async Task Block() => (await AsAda.Post($"/people/{Gael.Id}?handler=block")).Is(303);
}
