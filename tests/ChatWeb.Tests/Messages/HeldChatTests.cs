namespace ChatWeb.Tests.Messages;

/// <summary>A chat that a long transaction holds delays only itself.</summary>
public class HeldChatTests : SiteTest
{
    [Theory]
    [InlineData("hello")]
    [InlineData("@all hello")]
    public async Task A_send_in_another_chat_does_not_wait_behind_a_held_one(string text)
    {
        var other = await NewChat("Other");

        await WhileHeld(General, () => SendMessage("waited"), () => SendMessage(text, other));

        Assert.Equal(["waited", text], [.. await Stored(), .. await Stored(other)]);
    }

    [Fact]
    public async Task A_briefly_held_send_in_another_chat_does_not_wait_behind_it_either()
    {
        var other = await NewChat("Other");

        await WhileHeld(General, () => SendMessage("waits"),
            () => WhileHeld(other, () => SendMessage("brief", other), () => Task.CompletedTask, waiting: 2));
    }

    [Fact]
    public async Task More_changes_to_a_held_chat_than_the_pool_has_connections_leave_it_to_other_chats()
    {
        var (other, messages) = (await NewChat("Other"), await SendMany(30));
        var elsewhere = await SendMessage("elsewhere", other);

        await WhileHeld(
            General,
            () => Task.WhenAll(messages.SelectMany(message =>
                new[] { Edit(message, "edited"), Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: true) })),
            async () =>
            {
                await SendMessage("unhindered", other);
                await Edit(elsewhere, "unhindered too");
            });
    }

    [Fact]
    public async Task Sends_to_more_held_chats_than_the_pool_has_connections_leave_it_to_other_chats()
    {
        var chats = await Task.WhenAll(Numbered(1, 25).Select(name => NewChat(name)));
        Task sends = null;

        await Get<Database>().InTransaction(async transaction =>
        {
            await ChatClock.WithLocks(transaction, chats, _ => { });
            sends = Task.WhenAll(chats.Select(chat => SendMessage("waits", chat)));
            await Wait.Until(async () => await WaitingForLocks() >= 10);
            await SendMessage("unhindered").WaitAsync(Wait.Timeout);
        });

        await sends;
    }

    private async Task WhileHeld(ChatId chat, Func<Task> held, Func<Task> free, int waiting = 1)
    {
        Task delayed = null;
        await Get<Database>().InTransaction(transaction => ChatClock.WithLock(transaction, chat, async _ =>
        {
            delayed = held();
            await Wait.Until(async () => await WaitingForLocks() >= waiting);
            await free().WaitAsync(Wait.Timeout);
            Assert.False(delayed.IsCompleted);
        }));
        await delayed;
    }
}
