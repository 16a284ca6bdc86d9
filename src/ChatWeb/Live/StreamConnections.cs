using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>This node's open streams, by person and by open chat.</summary>
internal sealed class StreamConnections(Limits limits)
{
    private readonly Lock sync = new();
    private readonly Dictionary<PersonId, HashSet<StreamConnection>> byPerson = [];
    private readonly Dictionary<ChatId, HashSet<StreamConnection>> byChat = [];
    private bool stopping;

    public int Count { get; private set; }

    public void Add(StreamConnection connection)
    {
        lock (sync)
        {
            if (byPerson.GetValueOrDefault(connection.Person)?.Count >= limits.StreamsPerPerson)
            {
                throw Refusal.TooMany(Phrase.Plural(
                    limits.StreamsPerPerson,
                    "One person can have at most {0} live stream open. Close some tabs.",
                    "One person can have at most {0} live streams open. Close some tabs."));
            }
            if (stopping)
                connection.Close();

            Count++;
            Enter(byPerson, connection.Person, connection);
            if (connection.Chat is { } chat)
                Enter(byChat, chat, connection);
        }
    }

    public void Remove(StreamConnection connection)
    {
        lock (sync)
        {
            Count--;
            Leave(byPerson, connection.Person, connection);
            if (connection.Chat is { } chat)
                Leave(byChat, chat, connection);
        }
    }

    public StreamConnection[] All()
    {
        lock (sync)
            return [.. byPerson.Values.SelectMany(connections => connections)];
    }

    public StreamConnection[] Of(PersonId person)
    {
        lock (sync)
            return [.. byPerson.GetValueOrDefault(person) ?? []];
    }

    public StreamConnection[] In(ChatId chat)
    {
        lock (sync)
            return [.. byChat.GetValueOrDefault(chat) ?? []];
    }

    public void CloseAll()
    {
        lock (sync)
            stopping = true;
        Array.ForEach(All(), connection => connection.Close());
    }

    private static void Enter<TKey>(Dictionary<TKey, HashSet<StreamConnection>> index, TKey key, StreamConnection connection)
        where TKey : notnull
    {
        if (!index.TryGetValue(key, out var connections))
            index[key] = connections = [];
        connections.Add(connection);
    }

    private static void Leave<TKey>(Dictionary<TKey, HashSet<StreamConnection>> index, TKey key, StreamConnection connection)
        where TKey : notnull
    {
        if (index[key].Remove(connection) && index[key].Count == 0)
            index.Remove(key);
    }
}
