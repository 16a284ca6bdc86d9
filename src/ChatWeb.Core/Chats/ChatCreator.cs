using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Chats;

/// <summary>Starts groups and direct chats.</summary>
internal sealed class ChatCreator(Database database, Members members)
{
    /// <param name="hasManagers">Whether the creator manages it. Otherwise all members do.</param>
    public Task<ChatId> CreateGroup(
        Person creator, ChatKind kind, string? name, IReadOnlyCollection<Person> others, bool hasManagers = false,
        bool needsFreeName = false) =>
        database.InTransaction(async transaction =>
        {
            creator.EnsureNotGuest("A guest cannot start a group.");
            if (!creator.IsAdmin && await transaction.Find<bool>("select not members_start_groups from site_settings"))
                throw Refusal.Forbidden("Only admins can start groups on this site.");
            var chat = await transaction.Find<ChatId>(
                "insert into chats (kind, name, has_managers) values (@kind, @name, @hasManagers) returning id",
                new { kind = kind.ToString(), name = UserInput.Name(name, "A chat's name"), hasManagers });
            if (kind == ChatKind.Open)
                await OpenGroupNames.Claim(transaction, chat, needsFreeName);
            await transaction.Audit(new(AuditAction.GroupCreated, creator.Id, Chat: chat));
            await AddMembers(transaction, chat, creator, others);
            await Managers.SetManager(transaction, chat, creator.Id, hasManagers);
            return chat;
        });

    /// <summary>Finds or creates the direct chat of exactly these people.</summary>
    public Task<ChatId> GetOrCreateDirect(Person creator, IEnumerable<Person> others) => database.InTransaction(async transaction =>
    {
        var people = others.Append(creator).DistinctBy(person => person.Id).ToList();
        if (people.Count > Limits.MaxPeopleInDirectChat)
        {
            throw Refusal.TooLarge(Phrase.Plural(
                Limits.MaxPeopleInDirectChat,
                "A direct chat holds at most {0} person. Start a private group instead.",
                "A direct chat holds at most {0} people. Start a private group instead."));
        }

        var key = DirectKey(people.Select(person => person.Id));
        var started = await transaction.Find<ChatId?>(
            "insert into chats (kind, name, direct_key) values ('Direct', '', @key) on conflict do nothing returning id", new { key });
        if (started is not { } chat)
            return await transaction.Find<ChatId>("select id from chats where direct_key = @key", new { key });
        await Blocks.EnsureMayStartChat(transaction, creator.Id, people);
        await AddMembers(transaction, chat, creator, people);
        return chat;
    });

    public static string DirectKey(IEnumerable<PersonId> people) => string.Join(' ', people.Numbers().Distinct().Order());

    private Task AddMembers(Transaction transaction, ChatId chat, Person creator, IEnumerable<Person> others) =>
        ChatClock.WithLock(transaction, chat, clock => members.AddWithinLimit(transaction, clock, [creator, .. others], creator.Id));
}
