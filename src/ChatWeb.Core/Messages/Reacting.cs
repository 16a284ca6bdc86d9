using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Messages;

/// <summary>Takes reactions. Those to one message share a transaction, so a crowd holds its chat only briefly.</summary>
internal sealed class Reacting(Database database, Timeline timeline) : IDisposable
{
    private const int LargestBatch = 500;
    private const int LongestRestMilliseconds = 250;

    private readonly MemoryCache queues = new(new MemoryCacheOptions());

    /// <param name="on">Whether the reaction should be there afterwards. Null toggles it.</param>
    /// <returns>The message afterwards.</returns>
    public async Task<Message> React(Person person, ChatId chat, MessageId id, string? typed, bool? on)
    {
        var (message, refusal) = await QueueOf(chat, id).Run(new(person.Id, typed, on));
        return refusal is null ? message : throw refusal;
    }

    public void Dispose() => queues.Dispose();

    private Batcher<ReactionWish, Outcome> QueueOf(ChatId chat, MessageId id)
    {
        Batcher<ReactionWish, Outcome> Create(ICacheEntry _) => new(wishes => Store(chat, id, wishes), LargestBatch)
        {
            // The more who have reacted, the more are about to.
            Rest = outcomes => TimeSpan.FromMilliseconds(Math.Min(outcomes[0].Reactors - Reaction.MostListed, LongestRestMilliseconds)),
        };
        lock (queues)
            return queues.GetOrCreate((chat, id), Create, new() { SlidingExpiration = TimeSpan.FromMinutes(1) })!;
    }

    private async Task<Outcome[]> Store(ChatId chat, MessageId id, ReactionWish[] wishes)
    {
        var refusals = new Refusal?[wishes.Length];
        await database.Change(transaction => ChatClock.Hold(transaction, chat, async clock =>
        {
            var batch = await ReactionBatch.Start(transaction, clock, id, wishes.Select(wish => wish.Person));
            foreach (var (index, wish) in wishes.Index())
                refusals[index] = await batch.Try(wish);
            await batch.Save();
        }));
        var message = await timeline.Get(chat, id);
        return Array.ConvertAll(refusals, refusal => new Outcome(message, refusal));
    }

    private sealed record Outcome(Message Message, Refusal? Refusal)
    {
        public int Reactors => Message.Reactions.Sum(reaction => reaction.People.Length);
    }
}
