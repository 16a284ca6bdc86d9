using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Reactions;

/// <summary>Adds and removes reactions. Concurrent ones on a message share a transaction, so a crowd locks the chat only briefly.</summary>
internal sealed class MessageReactions(Database database, MessageSql messageSql, Timeline timeline) : IDisposable
{
    private const int MaxBatchSize = 500;
    private const int MaxDelayMilliseconds = 250;

    private readonly KeyedBatcher<(ChatId Chat, MessageId Id), ReactionRequest, Result> queues = new(message =>
        new(requests => Store(database, messageSql, timeline, message.Chat, message.Id, requests), MaxBatchSize)
        {
            // A popular message is likely to get more reactions, so wait longer between batches.
            DelayAfter = outcomes => TimeSpan.FromMilliseconds(Math.Min(outcomes[0].Reactors - Reaction.MaxListed, MaxDelayMilliseconds)),
        });

    /// <param name="on">Whether the reaction should be there afterwards. Null toggles it.</param>
    /// <returns>The message afterwards.</returns>
    public async Task<Message> React(Person person, ChatId chat, MessageId id, string? input, bool? on)
    {
        var (message, refusal) = await queues.Run((chat, id), new(person.Id, input, on));
        return refusal is null ? message : throw refusal;
    }

    public void Dispose() => queues.Dispose();

    private static async Task<Result[]> Store(
        Database database, MessageSql messageSql, Timeline timeline, ChatId chat, MessageId id, ReactionRequest[] requests)
    {
        var refusals = new Refusal?[requests.Length];
        await ChatClock.Change(database, chat, async (transaction, clock) =>
        {
            var batch = await ReactionBatch.Start(transaction, messageSql, clock, id, requests.Select(request => request.Person));
            foreach (var (index, request) in requests.Index())
                refusals[index] = await batch.Try(request);
            await batch.Save();
        });
        var message = await timeline.Get(chat, id);
        return Array.ConvertAll(refusals, refusal => new Result(message, refusal));
    }

    private sealed record Result(Message Message, Refusal? Refusal)
    {
        public int Reactors => Message.Reactions.Sum(reaction => reaction.People.Length);
    }
}
