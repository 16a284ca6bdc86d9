using System.Collections.Concurrent;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <summary>A person as a list shows them.</summary>
/// <param name="IsKnown">False for a webhook, and for someone who was erased.</param>
internal sealed record Contact(
    PersonId Id, string Username, string Name, bool IsGuest, bool IsBot, bool IsDeactivated, bool IsKnown, bool CanSignIn)
{
    /// <summary>The text that a list's filter is matched against.</summary>
    public string Folded { get; } = TextFolding.Fold($"{Name} @{Username}");
}

/// <summary>A snapshot of all people, sorted by name for one language.</summary>
internal sealed class ContactList((long Epoch, long Number) version, List<Contact> all)
{
    public (long Epoch, long Number) Version => version;

    public List<Contact> All => all;

    /// <summary>Those who can sign in first, and the deactivated last.</summary>
    public List<Contact> Known { get; } =
        [.. all.Where(person => person.IsKnown).OrderBy(person => (person.IsDeactivated, !person.CanSignIn))];

    public List<Contact> Active => field ??= Known.FindAll(person => !person.IsDeactivated);
}

/// <summary>
/// Caches everyone's name in memory, for lists that are filtered while someone types. PostgreSQL cannot fold names as we do, and loading
/// thousands on each keystroke would be slow. Each use checks the cache's version in PostgreSQL.
/// </summary>
internal sealed class ContactCache
{
    private readonly Database database;
    private readonly Batcher<bool, Snapshot> reads;
    private Snapshot? cached;

    public ContactCache(Database database)
    {
        this.database = database;
        reads = new(async asks => [.. Enumerable.Repeat(cached = await Read(), asks.Length)], int.MaxValue);
    }

    public async Task<ContactList> Current() => (await reads.Run(true)).In(Language.Current);

    /// <summary>The people that the asker can start a chat with.</summary>
    public async Task<IEnumerable<Contact>> OfferedTo(Person asker) => await VisibleTo((await Current()).Active, asker);

    /// <summary>The people that the asker can see, including deactivated ones.</summary>
    public async Task<IEnumerable<Contact>> KnownTo(Person asker) => await VisibleTo((await Current()).Known, asker);

    private async Task<IEnumerable<Contact>> VisibleTo(IEnumerable<Contact> people, Person asker)
    {
        if (People.Guest(asker) is not { } guest)
            return people;
        var known = (await database.List<PersonId>($"select id from people p where {People.KnownSql("p")}", new { guest })).ToHashSet();
        return people.Where(person => known.Contains(person.Id));
    }

    private async Task<Snapshot> Read()
    {
        var version = await database.Find<(long, long)>("select epoch, version from this_installation, contacts_version");
        return cached is not null && cached.Version == version ? cached : new(version, await database.List<Contact>($"""
            select id, username, name, is_guest, is_bot, is_deactivated, {People.KnownSql("p")} as is_known,
                is_bot or password_hash is not null or id in (select person_id from sign_ons) as can_sign_in
            from people p order by id
            """, new { guest = (long?)null }));
    }

    private sealed record Snapshot((long Epoch, long Number) Version, List<Contact> All)
    {
        private readonly ConcurrentDictionary<Language, Lazy<ContactList>> sorted = new();

        public ContactList In(Language language) =>
            sorted.GetOrAdd(language, _ => new(() => new(Version, [.. All.OrderBy(person => person.Name, language.NameOrder)]))).Value;
    }
}
