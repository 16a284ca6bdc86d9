using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Chats;

/// <summary>Reading a run of messages reads those and no others.</summary>
public class ReadRangeTests : SiteTest
{
    [Fact]
    public async Task A_later_run_leaves_the_earlier_messages_unread_and_the_mark_passes_it_once_they_are_read()
    {
        var said = await SendMany(10);

        await Read(said[6], said[8]);
        Assert.Equal((7, said[0].Created), await Row());
        await Read(said[0], said[5]);

        Assert.Equal((1, said[9].Created), await Row());
        Assert.Null((await Get<ChatList>().Of(Gael.Id)).Single().ReadRanges);
    }

    [Fact]
    public async Task Marking_a_later_message_as_unread_leaves_the_earlier_ones_as_they_were()
    {
        var said = await SendMany(6);
        await Read(said[2], said[5]);

        await AsGael.Post($"/chats/{General}/messages/{said[4].Id}/unread");

        Assert.Equal((4, said[0].Created), await Row());
    }

    [Fact]
    public async Task A_run_that_ends_before_it_starts_or_lies_in_the_future_reads_nothing()
    {
        var said = await SendMany(3);

        await Read(said[2], said[0]);
        (await AsGael.Post($"/chats/{General}/read?from={said[2].Created.Value + 1}&through={Stamp.Last}")).Is(204);
        await SendMessage("later");

        Assert.Equal((4, said[0].Created), await Row());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_mark_that_was_made_before_an_edit_leaves_the_mention_that_it_adds(bool isInThread)
    {
        var root = await SendMessage("root", from: Gael);
        var message = await (isInThread ? Reply(root, "one") : SendMessage("one"));
        var thread = isInThread ? $"&thread={root.Id}" : "";
        var before = await Head();
        await Edit(message, "one for @gael");

        await Read(message, message, $"{thread}&cursor={before}");
        Assert.True((await Get<ChatList>().Of(Gael.Id)).Single().Mentioned);
        await Read(message, message, $"{thread}&cursor={await Head()}");

        Assert.False((await Get<ChatList>().Of(Gael.Id)).Single().Mentioned);
    }

    [Fact]
    public async Task An_edit_that_mentions_someone_in_a_thread_makes_only_that_reply_new_again()
    {
        var root = await SendMessage("root", from: Gael);
        var (first, last) = (await Reply(root, "one"), await Reply(root, "two"));
        await Read(first, last, $"&thread={root.Id}");

        await Edit(first, "one for @gael");

        Assert.Equal(["one for @Gaël"], (await AsGael.Get("/threads")).Texts(".run .text p"));
    }

    [Fact]
    public async Task A_mention_in_a_thread_counts_in_the_row_but_not_for_programs()
    {
        var root = await SendMessage("root", from: Gael);
        await Reply(root, "no mention");
        var mention = await Reply(root, "for @gael");

        Assert.Equal(["@", "1"], (await AsGael.Get("/inbox")).Texts(".unread :is(.mentioned, .count)"));
        Assert.Equal(0, (await AsGael.Api("GET", "/chats")).Json.GetProperty("groupChats")[0].GetProperty("unreadCount").GetInt32());
        await Read(mention, mention, $"&thread={root.Id}");
        Assert.Empty((await AsGael.Get("/inbox")).Texts(".unread, .mentioned, .count"));
        Assert.Equal(["no mention"], (await AsGael.Get("/threads")).Messages);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_reply_that_is_also_sent_to_the_chat_is_new_until_it_is_read_in_either_place(bool inThread)
    {
        var root = await SendMessage("root", from: Gael);
        var reply = (await Get<MessageSender>().Send(new(General, Ada.Id, "both", ReplyTo: root.Id, Placement: Placement.Both))).Message;
        Assert.Equal(["1", "both"], (await AsGael.Get("/threads")).Texts(".count, .run .text"));

        await Read(reply, reply, inThread ? $"&thread={root.Id}" : "");

        Assert.Empty((await AsGael.Get("/threads")).Texts(".count, .threads, .run"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task After_any_runs_are_read_in_any_order_just_the_other_messages_are_unread(int seed)
    {
        var (random, root) = (new Random(seed), await SendMessage("root", from: Gael));
        var (said, unread) = (new List<Message>(), new List<Message>());
        for (var step = 0; step < 80; step++)
        {
            var placement = (Placement)random.Next(3);
            var draft = new Draft(General, Ada.Id, "text", ReplyTo: placement == Placement.Chat ? null : root.Id, Placement: placement);
            said.Add((await Get<MessageSender>().Send(draft)).Message);
            unread.Add(said[^1]);

            var (first, inThread) = (random.Next(said.Count), random.Next(2) == 0);
            var run = said[first..Math.Min(said.Count, first + 1 + random.Next(4))];
            await Read(run[0], run[^1], inThread ? $"&thread={root.Id}" : "");
            unread.RemoveAll(message => run.Contains(message) && message.Placement != (inThread ? Placement.Chat : Placement.Thread));

            var inChat = unread.FindAll(message => message.Placement != Placement.Thread);
            Assert.Equal((inChat.Count, inChat.FirstOrDefault()?.Created), await Row());
            Assert.Equal(unread.Count(message => message.Placement != Placement.Chat), await UnreadReplies(Gael));
        }
    }

    private async Task Read(Message from, Message through, string more = "") =>
        (await AsGael.Post($"/chats/{General}/read?from={from.Created}&through={through.Created}{more}")).Is(204);

    private async Task<(int Unread, Stamp? First)> Row() =>
        (await Get<ChatList>().Of(Gael.Id)).Select(row => (row.Unread, row.FirstUnread)).Single();
}
