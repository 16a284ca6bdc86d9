using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <summary>Starting, naming and archiving chats. Any member of a group may manage it.</summary>
internal sealed class Groups(Database database, Members members)
{
    public Task<ChatId> Create(Person creator, ChatKind kind, string? name, IEnumerable<Person> others) =>
        database.Change(async transaction =>
        {
            var chat = await transaction.Find<ChatId>(
                "insert into chats (kind, name) values (@kind, @name) returning id",
                new { kind = kind.ToString(), name = TypedText.Name(name, "A chat's name") });
            await Fill(transaction, chat, [creator, .. others]);
            return chat;
        });

    /// <summary>The one direct chat of exactly these people, started if need be.</summary>
    public Task<ChatId> Direct(Person creator, IEnumerable<Person> others) => database.Change(async transaction =>
    {
        var people = others.Append(creator).DistinctBy(person => person.Id).ToList();
        if (people.Count > Limits.PeopleInDirectChat)
            throw Refusal.TooLarge($"A direct chat holds at most {Limits.PeopleInDirectChat} people. Start a private group instead.");

        var key = DirectKey(people.Select(person => person.Id));
        var started = await transaction.Find<ChatId?>(
            "insert into chats (kind, name, direct_key) values ('Direct', '', @key) on conflict do nothing returning id", new { key });
        if (started is { } chat)
            await Fill(transaction, chat, people);
        return started ?? await transaction.Find<ChatId>("select id from chats where direct_key = @key", new { key });
    });

    public static string DirectKey(IEnumerable<PersonId> people) => string.Join(' ', people.Numbers().Distinct().Order());

    public Task Rename(Person member, ChatId chat, string? name) => Describe(member, chat, "name", TypedText.Name(name, "A chat's name"));

    public Task SetArchived(Person member, ChatId chat, bool archived) => Describe(member, chat, "archived", archived);

    private Task Describe(Person member, ChatId chat, string column, object value) =>
        ChatClock.Change(database, chat, member.Id, (transaction, clock) =>
        {
            if (clock.Chat.Kind == ChatKind.Direct)
                throw Refusal.Invalid("A direct chat cannot be renamed or archived. You can mute it.");
            clock.Describe();
            return transaction.Run($"update chats set {column} = @value where id = @chat", new { chat, value });
        });

    private Task Fill(Transaction transaction, ChatId chat, IReadOnlyCollection<Person> people) =>
        ChatClock.Hold(transaction, chat, clock => members.Admit(transaction, clock, people));
}
