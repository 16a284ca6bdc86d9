using ChatWeb.Core.Files;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Tests.Retention;

/// <summary>What a run removes, and what it leaves.</summary>
public class ExpiryTests : SiteTest
{
    [Fact]
    public async Task Without_a_rule_nothing_expires()
    {
        await AsAda.Upload(General, "old.txt", [1], "old");
        await AgeBy(days: 10_000);

        Assert.True((await ApplyRetention()).IsZero);
        Assert.Equal(["old"], await Stored());
    }

    [Fact]
    public async Task Old_messages_go_without_a_placeholder_from_active_archived_and_direct_chats()
    {
        ChatId[] chats = [General, await NewChat("Archive"), await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael])];
        await Task.WhenAll(chats.Select(chat => SendMessage("old", chat)));
        await Delete(await SendMessage("deleted"));
        await Get<GroupSettings>().SetArchived(Ada, chats[1], on: true);
        await AgeBy(days: 2);
        await SendMessage("young");
        await AgeBy(days: 29);
        await Retain(days: 30);

        Assert.Equal(new(Messages: 3), await ApplyRetention());

        Assert.Equal([["young"], [], []], await Task.WhenAll(chats.Select(async chat => (await AsGael.Get($"/chats/{chat}")).Messages)));
        Assert.DoesNotContain("archived this group", (await AsGael.Get($"/chats/{chats[1]}")).Text);
    }

    [Fact]
    public async Task A_first_message_stays_as_a_placeholder_until_its_last_reply_has_expired()
    {
        var root = await SendMessage("question");
        var early = await Reply(root, "early answer");
        await AgeBy(days: 20);
        await Reply(early, "late answer", Gael);
        await AgeBy(days: 20);
        await Retain(days: 30);

        await ApplyRetention();
        var thread = await AsGael.Get($"/chats/{General}/messages?thread={root.Id}");
        Assert.Equal([Message.Tombstone.English, "late answer"], thread.Messages);
        Assert.Empty(thread.Texts(".quote"));

        var head = await Head();
        await ApplyRetention();
        Assert.Equal(head, await Head());

        await AgeBy(days: 20);
        await ApplyRetention();
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_quote_keeps_no_placeholder_and_what_remains_of_its_chain_starts_anew()
    {
        var old = await SendMessage("old");
        await AgeBy(days: 2);
        var first = await SendMessage("first", replyTo: old);
        await SendMessage("second", from: Gael, replyTo: first);
        var follower = await new Live.ChangeFollower(AsGael, General).Load();

        await Node.Expire(General, [old]);

        var page = await AsGael.Get($"/chats/{General}");
        Assert.Equal(["first", "second"], page.Messages);
        Assert.Equal(["Ada first"], page.Texts(".quote"));
        Assert.Equal(["first", "second"], (await AsGael.Get($"/chats/{General}/messages?thread={first.Id}")).Messages);
        Assert.Equal(["first", "second"], (await follower.Ask()).Messages);
    }

    [Fact]
    public async Task A_reply_to_an_expired_message_goes_to_the_chat_and_one_for_a_thread_asks_first()
    {
        var old = await SendMessage("old");
        await Node.Expire(General, [old]);

        (await Compose(AsGael, "quoting", General, ("replyTo", old.Id))).Is(200);
        (await Compose(AsGael, "in the thread", General, ("replyTo", old.Id), ("inThread", 1))).Is(428, "has expired");
        (await Compose(AsGael, "in the thread", General, ("replyTo", old.Id), ("inThread", 1), ("confirmed", 1))).Is(200);

        Assert.Equal(["quoting", "in the thread"], (await AsGael.Get($"/chats/{General}")).Messages);
        (await AsGael.Get($"/chats/{General}/messages/{old.Id}")).Is(404, "have expired");
    }

    [Fact]
    public async Task No_page_shows_an_expired_message_or_fails_for_it()
    {
        var root = await SendMessage("old @gael");
        await Reply(root, "old reply @gael");
        await AsGael.Post($"/chats/{General}/messages/{root.Id}/save?on=true");
        await Get<PinnedMessages>().Set(Ada, General, root.Id, on: true);
        await AgeBy(days: 2);
        var runs = (await AsGael.Get("/unread")).Html.QuerySelectorAll(".run [name=shown]")
            .Select(run => $"shown={run.GetAttribute("value")}");
        string[] paths =
        [
            $"/unread?{string.Join('&', runs)}", "/threads", "/mentions", "/saved", "/search?q=gael", "/inbox", $"/chats/{General}/pins",
            $"/chats/{General}/threads/{root.Id}",
        ];
        await Retain(days: 1);

        await ApplyRetention();

        foreach (var path in paths)
            Assert.DoesNotMatch(@"\bold (reply )?(@|<)", (await AsGael.Get(path)).Is(200).Text);
    }

    [Fact]
    public async Task A_thread_that_spans_many_batches_leaves_nothing()
    {
        var root = await SendMessage("question");
        await SendMany(ChatExpirer.BatchSize * 2);
        await Reply(root, "answer");
        await AgeBy(days: 2);
        await Retain(days: 1);

        Assert.Equal((ChatExpirer.BatchSize * 2) + 2, (await ApplyRetention()).Messages);
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_share_goes_with_its_source_and_its_comment_stays()
    {
        var (source, other) = (await SendMessage("source"), await NewChat("Other"));
        await AgeBy(days: 2);
        foreach (var comment in new[] { "look", "" })
            await Get<MessageSender>().Send(await Get<MessageSharing>().Share(new(other, Gael.Id, comment), General, source.Id, false));
        Assert.Equal(2, (await AsGael.Get($"/chats/{other}")).Texts(".shared").Length);
        await Retain(days: 1);

        await ApplyRetention();

        var page = await AsGael.Get($"/chats/{other}");
        Assert.Equal(["look"], page.Messages);
        Assert.Empty(page.Texts(".shared"));
    }

    [Fact]
    public async Task Files_can_go_sooner_than_their_messages_and_take_along_those_without_text()
    {
        await AsAda.Upload(General, [("plan.png", Samples.Png()), ("plan.txt", [1, 2])], "see these");
        await AsAda.Upload(General, "alone.txt", [1]);
        await AgeBy(days: 8);
        await AsAda.Upload(General, "new.txt", [1], "new");
        await Retain(days: 30, site => site with { FileDays = 7 });

        var preview = await Get<RetentionRunner>().Preview();
        Assert.Equal(new(Messages: 1, Files: 3, FileBytes: Samples.Png().Length + 3), preview);
        Assert.Equal(preview, await ApplyRetention());

        var page = await AsGael.Get($"/chats/{General}");
        Assert.Equal(["see these", "new"], page.Messages);
        Assert.Equal(["new.txt"], page.Texts(".file bdi"));
        Assert.Single(Directory.GetFiles(Get<FileSettings>().Folder, "*", SearchOption.AllDirectories));
        Assert.Empty(await Get<Database>().List<long>("select id from messages where words::text like '%plan%'"));
    }

    [Theory]
    [InlineData(true, "pinned")]
    [InlineData(false)]
    public async Task Pinned_messages_stay_if_they_are_exempt(bool keepsPins, params string[] left)
    {
        await Get<PinnedMessages>().Set(Ada, General, (await SendMessage("pinned")).Id, on: true);
        await SendMessage("plain");
        await AgeBy(days: 2);
        await Retain(days: 1, site => site with { KeepsPins = keepsPins });

        await ApplyRetention();

        Assert.Equal(left, await Stored());
    }

    [Fact]
    public async Task A_hold_on_a_person_keeps_what_they_wrote_and_their_direct_chats_whole()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        await Task.WhenAll(SendMessage("by Ada"), SendMessage("by Gaël", from: Gael), SendMessage("to Gaël", direct));
        await AgeBy(days: 2);
        await Retain(days: 1);

        await Get<Holds>().SetOnPerson(Ada, Gael.Id, on: true);
        await ApplyRetention();
        Assert.Equal([["by Gaël"], ["to Gaël"]], [await Stored(), await Stored(direct)]);
        Assert.DoesNotContain("on hold", (await AsGael.Get($"/chats/{direct}/details")).Text);

        await Get<Holds>().SetOnPerson(Ada, Gael.Id, on: false);
        Assert.Equal(2, (await ApplyRetention()).Messages);
    }

    [Fact]
    public async Task Old_IP_addresses_go_from_the_audit_log_unless_their_person_is_on_hold()
    {
        foreach (var username in new[] { "gael", "mei", "nobody" })
            await new Client(Node.Url).Post("/sign-in", ("username", username), ("password", Node.Password));
        await Get<Holds>().SetOnPerson(Ada, Mei.Id, on: true);
        await AgeBy(days: 8);
        await new Client(Node.Url).Post("/sign-in", ("username", "ada"), ("password", Node.Password));
        await Retain(more: site => site with { IpAddressDays = 7 });

        Assert.Equal(new(IpAddresses: 2), await Get<RetentionRunner>().Preview());
        await ApplyRetention();

        Assert.Equal([Mei.Id, Ada.Id], await Get<Database>().List<PersonId>("select actor_id from audit where address <> '' order by id"));
        (await AsAda.Get("/admin/record")).Is(200, "Gaël</bdi> signed in");
    }

    [Fact]
    public async Task A_scheduled_reply_to_an_expired_message_is_still_sent()
    {
        var reply = new Draft(General, Gael.Id, "later", ReplyTo: (await SendMessage("old")).Id, Placement: Placement.Thread);
        await Get<ScheduledMessages>().Add(reply, Stamp.At((await Node.Now()).AddDays(1)));
        await AgeBy(days: 2);
        await Retain(days: 1);

        await ApplyRetention();
        await Get<Database>().Run("update scheduled set send_at = 1");
        await Get<ScheduledSender>().SendDue();

        Assert.Equal(["later"], (await AsAda.Get($"/chats/{General}")).Messages);
    }
}
