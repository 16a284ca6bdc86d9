using ChatWeb.Core.Inbox;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Scheduled;

namespace ChatWeb.Tests.Writing;

public class ScheduledTests : SiteTest
{
    private static readonly DateTimeOffset Noon = DateTimeOffset.Parse("2090-03-01T12:00Z");

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Node.StopClockAt(Noon);
    }

    [Fact]
    public async Task A_message_waits_unseen_and_goes_out_by_itself_at_its_time()
    {
        var poll = new { options = new[] { "a", "b" } };
        var body = new { content = "Lunch?", sendAt = "2090-03-01T14:00:00+01:00", clientId = "once", poll };
        (await AsGael.Api("POST", $"/chats/{General}/messages", body)).Is(202, "2090-03-01T13:00:00.000000Z");
        (await AsGael.Api("POST", $"/chats/{General}/messages", body)).Is(202);
        await SendDueAfter(TimeSpan.FromMinutes(59));
        Assert.Empty(await Stored());

        await Node.StopClockAt(Noon.AddHours(1));

        await Wait.Until(async () => await Waiting() == 0);
        Assert.Equal(["Lunch?"], await Stored());
        Assert.Equal(["a", "b"], (await LastMessage()).Poll.Options.ToList());
    }

    [Fact]
    public async Task Two_nodes_that_were_down_at_the_time_send_each_message_once_and_in_order()
    {
        var other = await StartNode();
        foreach (var text in Numbered(1, 20))
            await Schedule(text);
        await Node.StopClockAt(Noon.AddDays(3));

        await Task.WhenAll(Get<ScheduledSender>().SendDue(), other.Get<ScheduledSender>().SendDue());

        Assert.Equal(Numbered(1, 20), await Stored());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_message_whose_node_died_halfway_is_sent_once(bool wasStored)
    {
        var message = await Schedule("hello");
        if (wasStored)
        {
            await Get<MessageSender>().Send(message.ToDraft());
            await Get<Members>().Remove(Gael, General, Gael.Id);
        }
        await Get<Database>().Run("update scheduled set state = 'Sending'");
        (await AsGael.Post("/scheduled?handler=cancel", ("id", message.Id))).Is(409, "being sent");

        await SendDueAfter(TimeSpan.FromHours(1));

        Assert.Equal(["hello"], await Stored());
        Assert.Equal(0, await Waiting());
    }

    [Theory]
    [InlineData("removed", "no longer in the chat")]
    [InlineData("archived", "was archived")]
    [InlineData("read-only", "only managers")]
    [InlineData("deactivated", "was deactivated")]
    public async Task One_whose_writer_can_no_longer_write_is_kept_and_they_are_told_once(string loss, string reason)
    {
        var chat = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Private, "Board", [Gael], hasManagers: true);
        await Schedule("my plan", chat);
        await (loss switch
        {
            "removed" => Get<Members>().Remove(Ada, chat, Gael.Id),
            "archived" => Get<GroupSettings>().SetArchived(Ada, chat, on: true),
            "read-only" => Get<GroupSettings>().SetReadOnly(Ada, chat, on: true),
            _ => Get<Deactivation>().Set(Ada, Gael.Id, deactivated: true),
        });

        await SendDueAfter(TimeSpan.FromHours(1));
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: false);
        await SendDueAfter(TimeSpan.FromHours(2));
        await Get<Reminders>().SendDue();

        var asGael = await Node.ClientOf(Gael);
        Assert.Empty(await Stored(chat));
        (await asGael.Get("/scheduled")).Is(200, "my plan").Is(200, reason);
        var notes = (await Get<ChatList>().Of(Gael.Id)).Single(row => row.HasDueReminder);
        Assert.Single((await asGael.Get($"/chats/{notes.Id}")).Texts(".unsent"));
    }

    [Fact]
    public async Task The_page_edits_sends_and_cancels_what_waits()
    {
        var (first, second) = (await Schedule("first"), await Schedule("second"));

        (await AsGael.Post($"/scheduled/{first.Id}", ("content", "typed"), ("at", "2020-01-01T09:00")))
            .Is(400, "has passed").Is(400, "typed");
        await AsGael.Post($"/scheduled/{first.Id}", ("content", "edited"), ("at", "2090-03-02T09:00"));
        await AsGael.Post("/scheduled?handler=cancel", ("id", second.Id));
        await SendDueAfter(TimeSpan.FromHours(2));
        Assert.Empty(await Stored());

        await AsGael.Post("/scheduled?handler=send", ("id", first.Id));
        (await AsGael.Post("/scheduled?handler=send", ("id", first.Id))).Is(404, "no longer waits");
        Assert.Equal(["edited"], await Stored());
    }

    [Fact]
    public async Task A_reply_goes_to_its_thread()
    {
        var root = await SendMessage("plan");
        await AsGael.Post(
            $"/chats/{General}/later?handler=schedule",
            ("content", "later"), ("at", "2090-03-01T13:00"), ("replyTo", root.Id), ("inThread", 1));

        await SendDueAfter(TimeSpan.FromHours(1));

        var reply = await LastMessage();
        Assert.Equal(("later", root.Id, Placement.Thread), (reply.Content, reply.Root, reply.Placement));
    }

    [Fact]
    public async Task A_direct_chat_offers_nine_in_the_other_persons_morning()
    {
        await Node.StopClockAt(DateTimeOffset.UtcNow);
        await Get<ProfileEditor>().SetTitleAndZone(Mei.Id, "", "Asia/Tokyo");
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        (await AsGael.Post($"/chats/{direct}/later", ("content", "hello"))).Is(200, "9:00 their time");

        await AsGael.Post($"/chats/{direct}/later?handler=schedule", ("content", "hello"), ("when", "theirs"));

        Assert.Equal(TimeSpan.Zero, (await Get<ScheduledMessages>().Of(Gael.Id, 1)).Items.Single().SendAt.Time.TimeOfDay);
    }

    [Fact]
    public async Task A_command_is_not_scheduled_as_text_without_a_question()
    {
        (await AsGael.Post($"/chats/{General}/later?handler=schedule", ("content", "/dm @ada my salary"), ("at", "2090-03-02T09:00")))
            .Is(428, "/dm does not work as a command here");

        Assert.Equal(0, await Waiting());
    }

    [Theory]
    [InlineData("2090-03-01T11:00:00Z", "has passed")]
    [InlineData("2092-01-01T00:00:00Z", "at most a year")]
    [InlineData("soon", "'sendAt' must be")]
    public async Task A_time_out_of_reach_is_refused(string sendAt, string reason) =>
        (await AsGael.Api("POST", $"/chats/{General}/messages", new { content = "hello", sendAt })).Is(400, reason);

    private Task<ScheduledMessage> Schedule(string content, ChatId? chat = null) =>
        Get<ScheduledMessages>().Add(new(chat ?? General, Gael.Id, content), Stamp.At(Noon.AddHours(1)));

    private async Task SendDueAfter(TimeSpan time)
    {
        await Node.StopClockAt(Noon + time);
        await Get<ScheduledSender>().SendDue();
    }

    private async Task<int> Waiting() => (await Get<ScheduledMessages>().Of(Gael.Id, 1)).Total;
}
