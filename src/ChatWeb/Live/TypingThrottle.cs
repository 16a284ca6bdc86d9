using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Live;

/// <summary>Forwards at most three typing indicators per chat, because a page shows "several" for more than two.</summary>
internal sealed class TypingThrottle(TimeProvider time) : IDisposable
{
    private const int MaxPerChat = 3;

    // A page repeats the indicator every three seconds.
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(4);

    private readonly MemoryCache chats = new(new MemoryCacheOptions());

    public bool Allows(PersonTyping typing)
    {
        lock (chats)
        {
            var people = chats.GetOrCreate(typing.Chat, _ => new List<(PersonId Id, long At)>(), new() { SlidingExpiration = Lifetime })!;
            people.RemoveAll(person => person.Id == typing.Person || time.GetElapsedTime(person.At) >= Lifetime);
            if (people.Count == MaxPerChat)
                return false;
            people.Add((typing.Person, time.GetTimestamp()));
            return true;
        }
    }

    public void Dispose() => chats.Dispose();
}
