using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <summary>Starting chats, and what the managers of a group set.</summary>
internal sealed class Groups(Database database, Members members)
{
    /// <param name="hasManagers">Whether the creator manages it. Otherwise all members do.</param>
    public Task<ChatId> Create(Person creator, ChatKind kind, string? name, IReadOnlyCollection<Person> others, bool hasManagers = false) =>
        database.Change(async transaction =>
        {
            creator.MustNotBeGuest("start a group");
            var chat = await transaction.Find<ChatId>(
                "insert into chats (kind, name, has_managers) values (@kind, @name, @hasManagers) returning id",
                new { kind = kind.ToString(), name = TypedText.Name(name, "A chat's name"), hasManagers });
            await transaction.Record(new(Deed.GroupCreated, creator.Id, Chat: chat));
            await Fill(transaction, chat, creator, others);
            await Managers.Mark(transaction, chat, creator.Id, hasManagers);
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
            await Fill(transaction, chat, creator, people);
        return started ?? await transaction.Find<ChatId>("select id from chats where direct_key = @key", new { key });
    });

    public static string DirectKey(IEnumerable<PersonId> people) => string.Join(' ', people.Numbers().Distinct().Order());

    public Task Rename(Person manager, ChatId chat, string? typed) =>
        Set(manager, chat, "name", TypedText.Name(typed, "A chat's name"), Deed.Renamed);

    public Task SetTopic(Person manager, ChatId chat, string? typed) =>
        Set(manager, chat, "topic", TypedText.Line(typed, "A topic", Limits.TopicCharacters), Deed.TopicSet);

    public Task SetArchived(Person manager, ChatId chat, bool on) =>
        Set(manager, chat, "archived", on, on ? Deed.Archived : Deed.Unarchived);

    /// <summary>There is no way back, since what is then written was not written for everyone.</summary>
    public Task MakePrivate(Person manager, ChatId chat) => Set(manager, chat, "kind", nameof(ChatKind.Private), Deed.MadePrivate);

    public Task SetReadOnly(Person manager, ChatId chat, bool on) =>
        Set(manager, chat, "is_read_only", on, on ? Deed.MadeReadOnly : Deed.MadeWritable);

    private Task Set(Person manager, ChatId chat, string column, object value, Deed deed) =>
        Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
        {
            clock.Chat.MustBeGroup("A direct chat has no topic, and cannot be renamed, archived or restricted. You can mute it.");
            if (deed == Deed.MadePrivate)
                Managers.MustMayClose(manager, clock.Chat);
            if (deed == Deed.MadeReadOnly && !clock.Chat.HasManagers)
                throw Refusal.Conflict("All members manage this group, so all can write in it. Give it a manager first.");
            var update = $"update chats set {column} = @value where id = @chat and {column} <> @value";
            var detail = deed == Deed.Renamed ? $"from “{clock.Chat.Name}” to “{value}”" : "";
            if (await transaction.Run(update, new { chat, value }) > 0)
                await clock.Tell(transaction, deed, manager.Id, detail: detail);

            // People may be reading it from outside.
            if (deed == Deed.MadePrivate)
                await Installation.CountRevocation(transaction);
        });

    private Task Fill(Transaction transaction, ChatId chat, Person creator, IEnumerable<Person> others) =>
        ChatClock.Hold(transaction, chat, clock => members.Admit(transaction, clock, [creator, .. others], creator.Id));
}
