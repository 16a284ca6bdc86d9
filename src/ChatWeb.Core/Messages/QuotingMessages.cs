using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>Keeps messages current whose parts show the text of others, which may be in any chat.</summary>
internal sealed class QuotingMessages(IEnumerable<MessagePart> parts)
{
    /// <summary>
    /// Restamps the messages that show some others. Two edits that each wait for the other's chat are a deadlock, and one runs again.
    /// </summary>
    /// <param name="held">The clock of the chat that the caller has locked.</param>
    /// <param name="ids">SQL for the ids of the messages that have changed.</param>
    public async Task Restamp(Transaction transaction, ChatClock held, string ids, object values)
    {
        var showing = string.Join(" union ", parts.Select(part => part.MessagesShowingSql?.Invoke(ids)).OfType<string>());
        var quoting = await transaction.List<(long Chat, long Id)>(
            $"select chat_id, id from messages where id in ({showing}) order by chat_id, created", values);
        foreach (var inChat in quoting.GroupBy(each => new ChatId(each.Chat), each => new MessageId(each.Id)))
        {
            Task Stamp(ChatClock clock) => clock.Restamp(transaction, [.. inChat], ChangeScope.RemovedText);
            await (inChat.Key == held.Chat.Id ? Stamp(held) : ChatClock.WithLock(transaction, inChat.Key, Stamp));
        }
    }
}
