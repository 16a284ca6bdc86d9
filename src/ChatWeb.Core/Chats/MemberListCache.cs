using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Chats;

/// <summary>The members of one chat.</summary>
internal sealed class MemberList(ContactList contacts, Dictionary<PersonId, bool> managesById)
{
    /// <summary>By name.</summary>
    public List<Contact> Members { get; } = contacts.All.FindAll(person => managesById.ContainsKey(person.Id));

    public HashSet<PersonId> Managers { get; } = [.. managesById.Where(member => member.Value).Select(member => member.Key)];

    public List<Contact> ManagersFirst => field ??= [.. Members.OrderByDescending(member => Managers.Contains(member.Id))];

    /// <summary>Those who could be added.</summary>
    public List<Contact> NonMembers => field ??= contacts.Active.FindAll(person => !managesById.ContainsKey(person.Id));
}

/// <summary>Caches member lists. The key includes the chat's Described stamp, which changes with its members and managers.</summary>
internal sealed class MemberListCache(Database database, ContactCache contacts) : IDisposable
{
    // About 8 MB, and as much again for the chats with the most members.
    private const int MaxContacts = 1_000_000;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MaxContacts });
    private ContactList? latest;

    public async Task<MemberList> Of(Chat chat)
    {
        var everyone = await contacts.Current();
        // Each member list references the contact list that it was built from, so drop them all when that changes.
        if (Interlocked.Exchange(ref latest, everyone)?.Version != everyone.Version)
            cache.Clear();
        return (await cache.GetOrCreateAsync((chat.Id, chat.Described, everyone.Version, Language.Current), async entry =>
        {
            (entry.Size, entry.SlidingExpiration) = (everyone.All.Count, TimeSpan.FromMinutes(5));
            var members = await database.List<(long Id, bool Manages)>(
                "select person_id, is_manager from members where chat_id = @Id", new { chat.Id });
            return new MemberList(everyone, members.ToDictionary(member => new PersonId(member.Id), member => member.Manages));
        }))!;
    }

    public void Dispose() => cache.Dispose();
}
