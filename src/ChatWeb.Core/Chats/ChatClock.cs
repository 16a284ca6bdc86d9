namespace ChatWeb.Core.Chats;

/// <summary>
/// A chat held under its row lock, handing out stamps. The lock lasts until commit, so stamps rise in commit order and
/// a reader who follows them misses nothing.
/// </summary>
internal sealed class ChatClock
{
    public const string LockSql = $"select {Chat.Columns} from chats c where id = any(@chats) order by id for no key update; select clock_stamp()";

    private readonly Stamp now;
    private Reach reach;
    private bool ticked;

    private ChatClock(Chat chat, Stamp now) => (Chat, this.now) = (chat, now);

    public Chat Chat { get; private set; }

    /// <summary>Locks a chat for one of its members, runs the change and saves the clock.</summary>
    public static Task Change(Database database, ChatId chat, PersonId member, Func<Transaction, ChatClock, Task> change) =>
        database.Change(async transaction =>
        {
            var clock = await Lock(transaction, chat);

            // Asked after the lock is held, so that a removal which got there first counts.
            if (!await transaction.Find<bool>("select exists (select from members where chat_id = @chat and person_id = @member)", new { chat, member }))
                throw Refusal.NoSuchChat();
            await change(transaction, clock);
            Save(transaction, [clock]);
        });

    public static async Task<ChatClock> Lock(Transaction transaction, ChatId chat) =>
        (await Lock(transaction, [chat])).GetValueOrDefault(chat) ?? throw Refusal.NoSuchChat();

    public static async Task<Dictionary<ChatId, ChatClock>> Lock(Transaction transaction, IEnumerable<ChatId> chats)
    {
        await using var answers = await transaction.Several(LockSql, new { chats = chats.Numbers() });
        return await Locked(answers);
    }

    /// <summary>Reads the answers to <see cref="LockSql"/>.</summary>
    public static async Task<Dictionary<ChatId, ChatClock>> Locked(SqlMapper.GridReader answers)
    {
        var (chats, now) = (await answers.ReadAsync<Chat>(), await answers.ReadSingleAsync<Stamp>());
        return chats.ToDictionary(chat => chat.Id, chat => new ChatClock(chat, now));
    }

    public static async Task RaiseFloors(Transaction transaction, IEnumerable<ChatId> chats)
    {
        var clocks = await Lock(transaction, chats);
        foreach (var clock in clocks.Values)
            clock.RaiseFloor();
        Save(transaction, clocks.Values);
    }

    /// <summary>Writes the clocks that moved, and announces them after the commit.</summary>
    public static void Save(Transaction transaction, IEnumerable<ChatClock> clocks)
    {
        var moved = clocks.Where(clock => clock.ticked).ToList();
        if (moved.Count == 0)
            return;

        transaction.News.UnionWith(moved.Select(clock => new ChatChanged(clock.Chat.Id, clock.reach)));
        long[] Each(Func<Chat, long> column) => [.. moved.Select(clock => column(clock.Chat))];
        transaction.Queue(
            """
            update chats c set head = n.head, floor = n.floor, revised = n.revised, described = n.described
            from unnest($1, $2, $3, $4, $5) n (id, head, floor, revised, described) where c.id = n.id
            """,
            Each(chat => chat.Id.Value), Each(chat => chat.Head.Value), Each(chat => chat.Floor.Value), Each(chat => chat.Revised.Value), Each(chat => chat.Described.Value));
    }

    /// <summary>The stamp for a new message.</summary>
    public Stamp Next()
    {
        ticked = true;
        Chat = Chat with { Head = new(Math.Max(now.Value, Chat.Head.Value + 1)) };
        return Chat.Head;
    }

    /// <summary>Gives each of these messages a new stamp of its own, so that followers are sent it again.</summary>
    public Task Restamp(Transaction transaction, IReadOnlyCollection<MessageId> messages, Reach how = Reach.History)
    {
        var stamps = messages.Select(_ => Next()).Numbers();
        Revise(how);
        return transaction.Run(
            "update messages m set changed = n.stamp from unnest(@ids, @stamps) n (id, stamp) where m.id = n.id",
            new { ids = messages.Numbers(), stamps });
    }

    /// <summary>Marks a change to the chat's name, members or archived flag.</summary>
    public void Describe()
    {
        var stamp = Next();
        Chat = Chat with { Described = stamp };
    }

    /// <summary>Marks a change that is not about one message, such as an import of messages up to <paramref name="past"/>.</summary>
    public void RaiseFloor(Stamp past = default)
    {
        if (past > Chat.Head)
            Chat = Chat with { Head = past };
        Describe();
        Revise(Reach.History);
        Chat = Chat with { Floor = Chat.Head };
    }

    private void Revise(Reach how)
    {
        Chat = Chat with { Revised = Chat.Head };
        reach = how > reach ? how : reach;
    }
}
