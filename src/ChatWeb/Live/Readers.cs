using ChatWeb.Core;

namespace ChatWeb.Live;

/// <summary>This node's open streams, by person and by open chat.</summary>
internal sealed class Readers(Limits limits)
{
    private readonly Lock sync = new();
    private readonly Dictionary<PersonId, HashSet<Reader>> byPerson = [];
    private readonly Dictionary<ChatId, HashSet<Reader>> byChat = [];
    private bool stopping;

    public int Count { get; private set; }

    public void Add(Reader reader)
    {
        lock (sync)
        {
            if (byPerson.GetValueOrDefault(reader.Person)?.Count >= limits.StreamsPerPerson)
                throw Refusal.TooMany($"One person can have at most {limits.StreamsPerPerson:N0} live streams open. Close some tabs.");
            if (stopping)
                reader.Close();

            Count++;
            Enter(byPerson, reader.Person, reader);
            if (reader.Chat is { } chat)
                Enter(byChat, chat, reader);
        }
    }

    public void Remove(Reader reader)
    {
        lock (sync)
        {
            Count--;
            Leave(byPerson, reader.Person, reader);
            if (reader.Chat is { } chat)
                Leave(byChat, chat, reader);
        }
    }

    public Reader[] All()
    {
        lock (sync)
            return [.. byPerson.Values.SelectMany(readers => readers)];
    }

    public Reader[] Of(PersonId person)
    {
        lock (sync)
            return [.. byPerson.GetValueOrDefault(person) ?? []];
    }

    public Reader[] In(ChatId chat)
    {
        lock (sync)
            return [.. byChat.GetValueOrDefault(chat) ?? []];
    }

    public void CloseAll()
    {
        lock (sync)
            stopping = true;
        Array.ForEach(All(), reader => reader.Close());
    }

    private static void Enter<TKey>(Dictionary<TKey, HashSet<Reader>> index, TKey key, Reader reader) where TKey : notnull
    {
        if (!index.TryGetValue(key, out var readers))
            index[key] = readers = [];
        readers.Add(reader);
    }

    private static void Leave<TKey>(Dictionary<TKey, HashSet<Reader>> index, TKey key, Reader reader) where TKey : notnull
    {
        if (index[key].Remove(reader) && index[key].Count == 0)
            index.Remove(key);
    }
}
