using ChatWeb.Core.Chats;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Live;

/// <summary>
/// Sends changed chat list rows to open streams. Each round loads all outdated rows in one query, and renders identical rows once. Rounds
/// never overlap, so rows arrive in order.
/// </summary>
internal sealed class ChatListBroadcaster(
    StreamConnections connections, ChatList chatList, PartialRenderer partials, TimeProvider time,
    ILogger<ChatListBroadcaster> log) : BackgroundService
{
    // Waits this many times as long as a round took, so on a busy node the lists lag and the open chats do not.
    private const int DelayFactor = 3;

    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(5);

    private readonly AsyncSignal signal = new();
    private readonly Lock sync = new();
    private readonly Dictionary<ChatId, Stamp> heads = [];
    private HashSet<ChatId> outdatedChats = [];
    private HashSet<(PersonId Person, ChatId Chat)> outdatedRows = [];

    // Lets the messages themselves go out first, and folds a burst of them into one round.
    private TimeSpan Pause => TimeSpan.FromMilliseconds(50 + connections.Count / 10);

    public void Invalidate(ChatId chat)
    {
        if (connections.Count == 0)
            return;
        lock (sync)
            outdatedChats.Add(chat);
        signal.Set();
    }

    public void Invalidate(PersonId person, ChatId chat)
    {
        lock (sync)
            outdatedRows.Add((person, chat));
        signal.Set();
    }

    /// <summary>Records the heads of a new stream's chats, for <see cref="Compare"/>.</summary>
    public void Track(List<Chat> chats)
    {
        lock (sync)
            chats.ForEach(chat => heads.TryAdd(chat.Id, chat.Head));
    }

    /// <summary>Invalidates the chats that changed without an event reaching this node.</summary>
    public void Compare(List<Chat> chats)
    {
        lock (sync)
            chats = chats.FindAll(chat => heads.GetValueOrDefault(chat.Id) != chat.Head);
        chats.ForEach(chat => Invalidate(chat.Id));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await signal.Wait(Timeout.InfiniteTimeSpan, stoppingToken))
        {
            await Task.Delay(Pause, time, stoppingToken);
            var start = time.GetTimestamp();
            HashSet<ChatId> chats;
            HashSet<(PersonId Person, ChatId Chat)> rows;
            lock (sync)
                (chats, rows, outdatedChats, outdatedRows) = (outdatedChats, outdatedRows, [], []);

            foreach (var connection in connections.All())
                rows.UnionWith(connection.Current.Viewer.Memberships.Keys.Where(chats.Contains).Select(chat => (connection.Person, chat)));
            try
            {
                await Send(chats, rows);
            }
            catch (Exception error)
            {
                // They will connect again and fetch the whole list.
                log.BackgroundWorkFailed(error);
                foreach (var connection in rows.SelectMany(row => connections.Of(row.Person)))
                    connection.Close();
            }
            var rest = (time.GetElapsedTime(start) * DelayFactor) - Pause;
            await Task.Delay(TimeSpan.FromTicks(Math.Clamp(rest.Ticks, 0, MaxDelay.Ticks)), time, stoppingToken);
        }
    }

    private async Task Send(HashSet<ChatId> chats, HashSet<(PersonId, ChatId)> rows)
    {
        if (rows.Count == 0)
            return;

        foreach (var (row, people) in await chatList.Of(rows))
        {
            foreach (var readers in people.SelectMany(connections.Of).GroupBy(connection => connection.Current.Language))
            {
                var notice = SseEvent.Swap(await partials.Render("/Pages/Inbox/_Row.cshtml", row, readers.Key));
                foreach (var connection in readers)
                    connection.Post(StreamConnection.RowNotice, row.Id.Value, notice);
            }
            if (chats.Contains(row.Id))
            {
                lock (sync)
                    heads[row.Id] = row.Head;
            }
        }
    }
}
