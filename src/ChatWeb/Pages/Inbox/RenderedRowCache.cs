using System.Collections.Concurrent;
using System.Diagnostics;
using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Rendering;

namespace ChatWeb.Pages.Inbox;

internal sealed record RenderedRow(ChatRow Row, Lazy<Task<string>> Html);

/// <summary>
/// Caches the rendered rows of recently served chat lists. When one chat changes, one query refreshes its row in every frequently
/// requested list, and the other rows are reused.
/// </summary>
internal sealed class RenderedRowCache
{
    private const int MaxBatchSize = 100;
    private const int BytesInRow = 2000;

    // A page with a stream rarely requests its list, so refreshing that in advance would be wasted.
    private static readonly TimeSpan RecentWindow = TimeSpan.FromSeconds(10);

    private readonly MemoryTier memory;
    private readonly PartialCache cache;
    private readonly ChatList chatList;
    private readonly PartialRenderer partials;
    private readonly Batcher<(CachedList List, List<Chat> Chats)> loader;
    // Touched only by the loader, which runs one batch at a time.
    private readonly HashSet<Key> readers = [];

    public RenderedRowCache(MemoryTier memory, PartialCache cache, ChatList chatList, PartialRenderer partials)
    {
        (this.memory, this.cache, this.chatList, this.partials) = (memory, cache, chatList, partials);
        loader = new(Load, MaxBatchSize);
    }

    /// <summary>A person's rows, in no order. Each is at least as new as its chat in <paramref name="chats"/>.</summary>
    public async Task<List<RenderedRow>> Of(RequestContext current, List<Chat> chats)
    {
        var list = KeepListOf(current);
        (list.IsInDemand, list.AskedAt) = (list.IsRecent, Stopwatch.GetTimestamp());
        if (chats.Exists(list.Lacks))
            await loader.Run((list, chats));
        return [.. chats.Select(chat => list.Rows.GetValueOrDefault(chat.Id)).OfType<RenderedRow>()];
    }

    /// <summary>One row of a person's list, at least as new as the chat. Someone outside it has none.</summary>
    public async ValueTask<ChatRow?> Find(RequestContext current, Chat chat)
    {
        if (!current.Viewer.Memberships.ContainsKey(chat.Id))
            return null;
        var list = ListOf(current) ?? KeepListOf(current);
        if (list.Lacks(chat))
            await loader.Run((list, [chat]));
        return list.Rows.GetValueOrDefault(chat.Id)?.Row;
    }

    private CachedList? ListOf(RequestContext current) =>
        memory.Get<CachedList>(new Key(current.Person.Id, current.Language)) is { } kept
            && kept.Version == (current.Installation.Epoch, current.Person.Revision) ? kept : null;

    private CachedList KeepListOf(RequestContext current)
    {
        var list = ListOf(current) ?? new(
            new(current.Person.Id, current.Language), current.Person.TimeZone, (current.Installation.Epoch, current.Person.Revision));
        memory.Set(list.Key, list, current.Viewer.Memberships.Count * BytesInRow, cache.Ttl(current.Installation, PartialKind.Inbox));
        return list;
    }

    private async Task Load((CachedList List, List<Chat> Chats)[] asks)
    {
        var wanted = asks.SelectMany(ask => ask.Chats.Where(ask.List.Lacks), (ask, chat) => (ask.List, Chat: chat)).ToList();
        var moved = wanted.Where(each => each.List.Rows.ContainsKey(each.Chat.Id)).Select(each => each.Chat).Distinct().ToList();
        readers.UnionWith(asks.Where(ask => ask.List.IsInDemand).Select(ask => ask.List.Key));
        if (moved.Count > 0)
        {
            wanted.AddRange(Lists().SelectMany(
                list => moved.Where(chat => list.Rows.ContainsKey(chat.Id) && list.Lacks(chat)), (list, chat) => (list, chat)));
        }

        var lists = wanted.ToLookup(each => (each.List.Key.Person, each.Chat.Id), each => each.List);
        var rows = lists.Count > 0 ? await chatList.Of([.. lists.Select(each => each.Key)]) : [];
        foreach (var (row, people) in rows)
        {
            foreach (var alike in people.SelectMany(person => lists[(person, row.Id)]).GroupBy(list => (list.Zone, list.Key.Language)))
            {
                var (zone, language) = (TimeZones.Find(alike.Key.Zone), alike.Key.Language);
                var rendered = new RenderedRow(row, new(() => partials.Render("/Pages/Inbox/_Row.cshtml", row, language, zone)));
                foreach (var list in alike)
                    list.Rows[row.Id] = rendered;
            }
        }
    }

    private IEnumerable<CachedList> Lists()
    {
        readers.RemoveWhere(key => memory.Get<CachedList>(key) is not { IsRecent: true });
        return readers.Select(key => memory.Get<CachedList>(key)).OfType<CachedList>();
    }

    private readonly record struct Key(PersonId Person, Language Language);

    /// <param name="Version">A row depends on its chat's head and on this, which moves with the person's read marks.</param>
    private sealed record CachedList(Key Key, string? Zone, (long Epoch, long Revision) Version)
    {
        public ConcurrentDictionary<ChatId, RenderedRow> Rows { get; } = new();

        public long AskedAt { get; set; }

        public bool IsInDemand { get; set; }

        public bool IsRecent => Stopwatch.GetElapsedTime(AskedAt) < RecentWindow;

        public bool Lacks(Chat chat) => !Rows.TryGetValue(chat.Id, out var kept) || kept.Row.Head < chat.Head;
    }
}
