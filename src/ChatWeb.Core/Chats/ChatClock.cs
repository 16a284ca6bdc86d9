using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>
/// Hands out stamps for a chat whose row is locked. The lock lasts until commit, so stamps rise in commit order and a client that reads
/// by cursor misses nothing.
/// </summary>
internal sealed class ChatClock
{
    private readonly Stamp now;
    private ChangeScope widestScope;
    private bool ticked;

    private ChatClock(Chat chat, Stamp now) => (Chat, this.now) = (chat, now);

    public Chat Chat { get; private set; }

    /// <summary>Makes a change to a chat, in a transaction of its own.</summary>
    public static Task Change(Database database, ChatId chat, Func<Transaction, ChatClock, Task> change) =>
        database.InChatTransaction(chat, transaction => WithLock(transaction, chat, clock => change(transaction, clock)));

    /// <summary>Makes a change to a chat, and refuses unless the person is a member.</summary>
    public static Task Change(Database database, ChatId chat, PersonId member, Func<Transaction, ChatClock, Task> change) =>
        Change(database, chat, async (transaction, clock) =>
        {
            // Checked under the lock, so that a concurrent removal is seen.
            if (!await Members.IsMember(transaction, chat, member))
                throw Refusal.NoSuchChat();
            await change(transaction, clock);
        });

    /// <summary>Locks a chat, makes a change and saves the clock.</summary>
    public static async Task WithLock(Transaction transaction, ChatId chat, Func<ChatClock, Task> change)
    {
        var clock = (await Lock(transaction, [chat])).SingleOrDefault() ?? throw Refusal.NoSuchChat();
        await change(clock);
        await Save(transaction, [clock]);
    }

    public static async Task WithLocks(Transaction transaction, IEnumerable<ChatId> chats, Action<ChatClock> change)
    {
        var clocks = await Lock(transaction, chats);
        clocks.ForEach(change);
        await Save(transaction, clocks);
    }

    public Stamp Next()
    {
        ticked = true;
        Chat = Chat with { Head = new(Math.Max(now.Value, Chat.Head.Value + 1)) };
        return Chat.Head;
    }

    /// <summary>Gives each message a new changed stamp, so that clients receive it again.</summary>
    public Task Restamp(Transaction transaction, IReadOnlyCollection<MessageId> messages, ChangeScope scope = ChangeScope.History)
    {
        var stamps = messages.Select(_ => Next()).Numbers();
        MarkRevised(scope);
        return transaction.Run(
            "update messages m set changed = n.stamp from unnest(@ids, @stamps) n (id, stamp) where m.id = n.id",
            new { ids = messages.Numbers(), stamps });
    }

    /// <summary>Marks a change to what the chat's heading shows, such as its name or its members.</summary>
    public void MarkDetailsChanged()
    {
        var stamp = Next();
        Chat = Chat with { Described = stamp };
    }

    /// <summary>
    /// Makes every client reload the chat. For bulk changes, such as an import of messages up to <paramref name="past"/>.
    /// </summary>
    public void RaiseFloor(Stamp past = default, ChangeScope scope = ChangeScope.History)
    {
        if (past > Chat.Head)
            Chat = Chat with { Head = past };
        MarkDetailsChanged();
        MarkRevised(scope);
        Chat = Chat with { Floor = Chat.Head };
    }

    private static async Task<List<ChatClock>> Lock(Transaction transaction, IEnumerable<ChatId> ids)
    {
        var (chats, now) = await transaction.ListBoth<Chat, Stamp>(
            $"select {Chat.Columns} from chats c where id = any(@ids) order by id for no key update; select clock_stamp()",
            new { ids = ids.Numbers() });
        return chats.ConvertAll(chat => new ChatClock(chat, now.Single()));
    }

    /// <summary>Saves the clocks that moved, and publishes their events after the commit.</summary>
    private static async Task Save(Transaction transaction, List<ChatClock> clocks)
    {
        var moved = clocks.FindAll(clock => clock.ticked);
        if (moved.Count == 0)
            return;

        transaction.Events.UnionWith(moved.Select(clock => new ChatChanged(clock.Chat.Id, clock.widestScope)));
        await transaction.Run("""
            update chats c set head = n.head, floor = n.floor, revised = n.revised, described = n.described,
                reworded = case when c.id = any(@reworded) then n.revised else c.reworded end
            from unnest(@ids, @heads, @floors, @revised, @described) n (id, head, floor, revised, described) where c.id = n.id
            """, new
        {
            reworded = moved.Where(clock => clock.widestScope > ChangeScope.Decorations).Select(clock => clock.Chat.Id).Numbers(),
            ids = moved.Select(clock => clock.Chat.Id).Numbers(),
            heads = moved.Select(clock => clock.Chat.Head).Numbers(),
            floors = moved.Select(clock => clock.Chat.Floor).Numbers(),
            revised = moved.Select(clock => clock.Chat.Revised).Numbers(),
            described = moved.Select(clock => clock.Chat.Described).Numbers(),
        });
    }

    private void MarkRevised(ChangeScope scope)
    {
        Chat = Chat with { Revised = Chat.Head };
        widestScope = scope > widestScope ? scope : widestScope;
    }
}
