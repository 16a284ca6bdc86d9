using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Chats;

namespace ChatWeb.Live;

/// <summary>
/// Has all readers of a chat catch up to one head at a time, so that they share each page. A message or an edit starts a round
/// at once. Reactions and the like come in swarms, and wait for longer the more people there are to tell.
/// </summary>
internal sealed class ChatBroadcaster(AccessCache access, StreamConnections connections, ChatListBroadcaster lists, TimeProvider time)
{
    private static readonly TimeSpan DelayPerConnection = TimeSpan.FromMilliseconds(0.5);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(3);

    /// <summary>The chats that rest after a round, with whether another is called for.</summary>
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

    /// <returns>How many readers it has.</returns>
    private int Start(ChatId chat)
    {
        // Held throughout, so that no reader is left with the goal of an earlier round.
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
