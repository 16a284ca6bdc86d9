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
    private ChangeScope? widestScope;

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

    public Stamp Next() => Tick(ChangeScope.LatestMessages);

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

    /// <summary>Makes only those readers reload who hold a message up to <paramref name="through"/>.</summary>
    /// <param name="pages">The end of the last older page that has changed. Null if the latest page has changed too.</param>
    public Task MarkExpired(Transaction transaction, Stamp through, Stamp? pages)
    {
        var (before, stamp) = (Chat, Tick(ChangeScope.OldestMessages));
        if (pages is null)
            MarkRevised(ChangeScope.RemovedText);
        // A chat's frame tells whether it has ever lost a message.
        if (before.Expired == default)
            Chat = Chat with { Described = stamp };
        var addsToEarlier = before.Expired > before.Floor;
        Chat = Chat with
        {
            Expired = stamp,
            ExpiredThrough = Stamp.Later(through, addsToEarlier ? before.ExpiredThrough : default),
            ExpiredPages = Stamp.Later(pages ?? default, addsToEarlier ? before.ExpiredPages : default),
            HeadBeforeExpiry = pages is null ? stamp : before.LatestPageVersion,
        };
        return transaction.Run("""
            update chats set expired = @Expired, reworded = @Expired, expired_through = @ExpiredThrough, expired_pages = @ExpiredPages,
                head_before_expiry = @HeadBeforeExpiry
            where id = @Id
            """, new { Chat.Id, Chat.Expired, Chat.ExpiredThrough, Chat.ExpiredPages, Chat.HeadBeforeExpiry });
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
        var moved = clocks.FindAll(clock => clock.widestScope is not null);
        if (moved.Count == 0)
            return;

        transaction.Events.UnionWith(moved.Select(clock => new ChatChanged(clock.Chat.Id, clock.widestScope!.Value)));
        await transaction.Run("""
            update chats c set head = n.head, floor = n.floor, revised = n.revised, described = n.described,
                reworded = case when c.id = any(@reworded) then greatest(n.revised, c.reworded) else c.reworded end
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

    private Stamp Tick(ChangeScope scope)
    {
        Widen(scope);
        Chat = Chat with { Head = new(Math.Max(now.Value, Chat.Head.Value + 1)) };
        return Chat.Head;
    }

    private void MarkRevised(ChangeScope scope)
    {
        Widen(scope);
        Chat = Chat with { Revised = Chat.Head };
    }

    private void Widen(ChangeScope scope) => widestScope = widestScope > scope ? widestScope : scope;
}
