using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>
/// Advances all streams of a chat to the same head in rounds, so they share each rendered page. A message or an edit starts a round
/// immediately. Reactions and the like are throttled, more so in larger audiences.
/// </summary>
internal sealed class ChatBroadcaster(AccessCache access, StreamConnections connections, ChatListBroadcaster lists, TimeProvider time)
{
    private static readonly TimeSpan DelayPerConnection = TimeSpan.FromMilliseconds(0.5);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(3);

    /// <summary>The chats that are throttled, and whether each has changed again since its last round.</summary>
    private readonly Dictionary<ChatId, bool> resting = [];

    public void Broadcast(ChatChanged changed)
    {
        if (changed.Scope != ChangeScope.Decorations)
        {
            lists.Invalidate(changed.Chat);
            Start(changed.Chat);
            return;
        }
        lock (resting)
        {
            var isResting = resting.ContainsKey(changed.Chat);
            resting[changed.Chat] = isResting;
            if (isResting)
                return;
        }
        _ = StartAndRest(changed.Chat);
    }

    /// <returns>The number of streams.</returns>
    private int Start(ChatId chat)
    {
        // Locked throughout, so no stream keeps the target of an earlier round.
        lock (resting)
        {
            // Whatever was waiting goes out with this one.
            if (resting.ContainsKey(chat))
                resting[chat] = false;
            var audience = connections.In(chat);
            var goal = audience is [] ? null : new Lazy<Task<Chat>>(() => access.Chat(chat).AsTask());
            foreach (var connection in audience)
                connection.CatchUp(goal);
            return audience.Length;
        }
    }

    private async Task StartAndRest(ChatId chat)
    {
        for (var isCalledFor = true; isCalledFor;)
        {
            var rest = Start(chat) * DelayPerConnection;
            await Task.Delay(rest < MaxDelay ? rest : MaxDelay, time);
            lock (resting)
                isCalledFor = resting[chat] || !resting.Remove(chat);
        }
    }
}
